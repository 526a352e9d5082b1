#!/usr/bin/env node
const args = process.argv.slice(2);

// Answered here so that it costs no more than starting Node.
if (args.length === 1 && (args[0] === '--version' || args[0] === '-v')) {
  const { readFileSync } = process.getBuiltinModule('node:fs');
  process.stdout.write(
    `${JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version}\n`,
  );
} else {
  const { main } = await import('../bundle/main.js').catch((error) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    console.error('cueline: error: This checkout is not built yet. Run: npm run build');
    process.exit(1);
  });
  process.exitCode = await main(args);
}
