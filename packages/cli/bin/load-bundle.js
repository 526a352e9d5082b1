const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '../bundle');
/** A run that holds this much is no short one, and gets V8's defaults back. */
const LARGE_HEAP_BYTES = 64 * 1024 ** 2;

/**
 * V8's defaults suit a server. In a run of half a second, inlining costs more to compile than it saves, and a growing
 * young generation costs fresh pages. V8 complains of a flag that it does not know, so others keep their defaults.
 */
function tuneForShortRuns() {
  if (!process.versions.v8.startsWith('11.')) return;
  // Node's own bytecode is refused once a flag has changed.
  for (const name of ['child_process', 'fs/promises', 'timers/promises']) require(`node:${name}`);
  const { getHeapStatistics, setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-turbo-inlining --semi-space-growth-factor=1');
  const watch = setInterval(() => {
    if (getHeapStatistics().used_heap_size < LARGE_HEAP_BYTES) return;
    setFlagsFromString('--turbo-inlining --semi-space-growth-factor=2');
    clearInterval(watch);
  }, 250).unref();
}

/**
 * Loads the bundle's chunks as `require` would, but with the bytecode that the build saved beside each, so that a
 * run need not compile them. Another version of V8 rejects that bytecode and compiles as usual.
 *
 * @param {(path: string, script: Script) => void} [onLoad] Gets each chunk as it is loaded.
 */
exports.loadBundle = function loadBundle(onLoad) {
  if (!existsSync(join(folder, 'main.cjs'))) {
    console.error('cueline: error: This checkout is not built yet. Run: npm run build');
    process.exit(1);
  }
  tuneForShortRuns();
  const loaded = new Map();
  function load(id) {
    if (!id.startsWith('./')) return require(id);
    if (loaded.has(id)) return loaded.get(id).exports;
    const path = join(folder, id);
    const cachedData = existsSync(`${path}.v8`) ? readFileSync(`${path}.v8`) : undefined;
    const source = `(function (module, exports, require, __filename) {${readFileSync(path, 'utf8')}\n})`;
    const script = new Script(source, { filename: path, cachedData });
    const chunk = { exports: {} };
    loaded.set(id, chunk);
    script.runInThisContext()(chunk, chunk.exports, load, path);
    onLoad?.(path, script);
    return chunk.exports;
  }
  return load('./main.cjs');
};
