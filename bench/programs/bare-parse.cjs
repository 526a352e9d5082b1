// CommonJS, because that build of the library is one file and so the quicker to load.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { XMLParser } = module.require('fast-xml-parser');

new XMLParser().parse(readFileSync(process.argv[2], 'utf8'));
