// CommonJS, because that build of the library is one file and so the quicker to load.
const { readFileSync } = require('node:fs');
const { XMLParser } = require('fast-xml-parser');

new XMLParser().parse(readFileSync(process.argv[2], 'utf8'));
