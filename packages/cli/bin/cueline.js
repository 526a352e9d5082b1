#!/usr/bin/env node
// This folder is CommonJS, which Node starts sooner than a module.
const args = process.argv.slice(2);

if (args.length === 1 && (args[0] === '--version' || args[0] === '-v')) {
  // Not through `process.stdout`, which takes longer to set up than all the rest.
  require('node:fs').writeSync(1, `${require('../package.json').version}\n`);
} else {
  const { main } = require('./load-bundle.js').loadBundle();
  main(args, (url) => import(url)).then((exitCode) => {
    process.exitCode = exitCode;
    // Once nothing is pending, there is no need to wait while Node takes its heap apart.
    process.once('beforeExit', () => process.exit());
  });
}
