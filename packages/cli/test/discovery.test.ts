import { readFileSync } from 'node:fs';
import { cuesOf, exampleFolder, valuesIn } from '#support/cli';
import { repo } from '#support/needs';
import { expect, test } from 'vitest';

const PULSE = readFileSync(repo('examples/pulse.mjs'), 'utf8');
const LOG = '2025-06-01T08:00:30Z 141\n2025-06-01T08:00:31Z 142\n';
const appender = (name) =>
  `export default { name: '${name}', hookScripts: [{ name: '${name}', run(timeline) { timeline.name += '+${name}'; } }], hooks: { post_adapter_read: ['${name}'] } };`;
const linker = (name) => `{ name: '${name}', link(clip) { clip.mediaReference.name += '+${name}'; } }`;
const json = JSON.stringify;
const timelineOf = ({ stdout }) => JSON.parse(stdout).timelines[0];

test('one file with no imports adds a format and a hook', () => {
  const { run } = exampleFolder({ 'pulse.mjs': PULSE, 'ride.pulse': LOG });
  const cues = cuesOf(run('--plugin ./pulse.mjs --fcp film.fcpxml ride.pulse').stdout);
  expect(cues.map((cue) => [cue.start, ...valuesIn(cue, 'heartRate')])).toEqual([
    [0, 141],
    [1, 142],
  ]);
  expect(timelineOf(run('--plugin pulse.mjs -q inspect ride.pulse --json')).name).toBe('RIDE.PULSE');

  const { adapters, hooks } = JSON.parse(run('plugins --json --plugin ./pulse.mjs').stdout);
  expect(adapters.at(-1)).toMatchObject({
    name: 'pulse',
    suffixes: ['pulse'],
    read: true,
    write: false,
    origin: './pulse.mjs, named by --plugin',
  });
  expect(hooks.post_adapter_read).toEqual(['shout']);
});

test('the built-in plugins are listed, and none conflicts with another', () => {
  const { stdout, stderr } = exampleFolder().run('plugins');
  expect(stdout).toMatch(
    /tcx \.tcx \[read\].*\(built in\).*write values.*privacy-zone.*camera-files.*Schemas\n +\w/s,
  );
  expect(stderr).toBe('');
});

test('a manifest names plugins from its own folder, orders hooks and picks the linker', () => {
  const { run } = exampleFolder({
    'config/a.mjs': appender('a'),
    'config/b.mjs': appender('b'),
    'config/linkers.mjs': `export default { name: 'linkers', mediaLinkers: [${linker('x')}, ${linker('y')}] };`,
    'config/cueline.json': `\ufeff${json({ plugins: ['./a.mjs', 'b.mjs', './linkers.mjs'], hooks: { post_adapter_read: ['b', 'a'] }, defaultLinker: 'y' })}`,
  });
  const inspect = (flags) =>
    timelineOf(
      run(`inspect film.fcpxml --json --at 17${flags}`, {
        env: { CUELINE_PLUGIN_PATH: 'config/cueline.json' },
      }),
    );
  expect(inspect('')).toMatchObject({ name: 'Over the pass+b+a', at: [{ media: 'Drone+y' }] });
  expect(inspect(' --linker x --plugin config/a.mjs')).toMatchObject({
    name: 'Over the pass+b+a',
    at: [{ media: 'Drone+x' }],
  });
});

test.each([
  ['{', /cannot be read as JSON/],
  [json({ plugin: [] }), /no "plugin"/],
  [json({ plugins: './a.mjs' }), /must be a list/],
  [json({ hooks: { post_adapter_read: ['nobody'] } }), /"nobody"/],
  [json({ defaultLinker: 'nobody' }), /"nobody"/],
])('the manifest %s is refused by name', (text, message) => {
  const { status, stderr } = exampleFolder({ 'm.json': text }).run('plugins', {
    env: { CUELINE_PLUGIN_PATH: 'm.json' },
  });
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(/^cueline: error: m\.json: /)]);
  expect(stderr).toMatch(message);
});

const packaged = (name, manifest, code) => ({
  [`node_modules/${name}/package.json`]: json({ name, type: 'module', ...manifest }),
  [`node_modules/${name}/lib/plugin.js`]: code,
});

test('dependencies of the nearest package.json load if they declare a plugin, and one that is broken is reported', () => {
  const declared = { cueline: { plugin: './lib/plugin.js' } };
  const { run, path } = exampleFolder({
    'package.json': json({
      dependencies: { '@a/found': '1', plain: '1', absent: '1' },
      devDependencies: { broken: '1' },
    }),
    'below/empty': '',
    ...packaged('@a/found', declared, appender('found')),
    ...packaged('broken', declared, 'export default {'),
    ...packaged('plain', { exports: { '.': { import: './lib/plugin.js' } } }, appender('plain')),
    ...packaged('unlisted', declared, appender('unlisted')),
  });
  const inspect = (flags) => run(`inspect ../film.fcpxml --json${flags}`, { cwd: path('below') });
  expect(timelineOf(inspect('')).name).toBe('Over the pass+found');
  expect(inspect('').stderr).toMatch(/^cueline: warning: broken: The plugin cannot be loaded: SyntaxError/);
  expect(timelineOf(inspect(' --plugin plain --plugin @a/found')).name).toBe('Over the pass+found+plain');
  expect(inspect(' --strict').status).toBe(1);
});

test.each([
  ['./missing.mjs', undefined, /no such file/],
  ['./a.mjs', "import 'nothing-installed';", /nothing-installed/],
  ['./a.mjs', 'export const name = 1;', /no default export/],
  ['./a.mjs', "export default { name: 'a', adapters: [{ name: 'a' }] };", /lacks a list of suffixes/],
  ['./a.mjs', "export default () => { throw new Error('No licence.'); };", /No licence/],
])('a plugin that was asked for must load: %s %s', (spec, code, message) => {
  const { status, stderr } = exampleFolder(code ? { [spec]: code } : {}).run(`ride.tcx --plugin ${spec}`);
  expect([status, stderr.startsWith(`cueline: error: ${spec}: `), stderr]).toEqual([
    1,
    true,
    expect.stringMatching(message),
  ]);
});

test('a rival for a suffix is reported', () => {
  const { run } = exampleFolder({ 'rival.mjs': PULSE.replace("['pulse']", "['tcx']") });
  expect(run('plugins --plugin rival.mjs').stderr).toMatch(/"tcx" and "pulse" both claim \.tcx/);
});
