// Runs the manual. A `js` block is a module, a `sh` block's `cueline` lines are commands, and a block whose first
// line is `// NAME.mjs` is saved under that name. A page's blocks share a folder. `fragment` marks one that cannot run.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { BIN, exampleFolder } from '#support/cli';
import { repo } from '#support/needs';
import { describe, expect, test } from 'vitest';
import { packages } from '../scripts/workspace.js';

const filesIn = (folder, suffix) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));

const pages = [
  repo('README.md'),
  ...filesIn(repo('docs'), '.md'),
  ...packages().map(({ folder }) => join(folder, 'README.md')),
].map((path) => ({
  path,
  name: relative(repo(), path),
  text: readFileSync(path, 'utf8'),
}));

function workFolder() {
  const { path } = exampleFolder({ 'film.fcpxmld/Info.fcpxml': readFileSync(repo('examples/film.fcpxml')) });
  cpSync(repo('examples/film.mp4'), path('film.mp4'));
  symlinkSync(repo('node_modules'), path('node_modules'));
  return path;
}

/** The commands of a `sh` block, less those that would serve a page until stopped. */
const commandsIn = (code) =>
  code
    .replaceAll('\\\n', '')
    .split('\n')
    .map((line) => line.replace(/^npx /, ''))
    .filter(
      (line) =>
        /^(cueline|echo|printf|CUELINE_\w+=\S+) /.test(line) && !/^cueline preview (?!.*--export)/.test(line),
    );

const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');

describe.each(pages)('$name', ({ path: page, text }) => {
  const blocks = [...text.matchAll(/^```(js|sh)\n(.*?)^```/gms)].flatMap(([, language, code]) =>
    language === 'js' ? [{ code }] : commandsIn(code).map((command) => ({ command })),
  );

  if (blocks.length > 0) {
    test('has examples that run', () => {
      const path = workFolder();
      for (const { code, command } of blocks) {
        const file = /^\/\/ ([\w.-]+\.mjs)\n/.exec(code ?? '')?.[1] ?? 'example.mjs';
        if (code) writeFileSync(path(file), code);
        const script = `set -e; cueline() { "$0" "${BIN}" "$@"; }; ${command ?? `"$0" ${file}`}`;
        const { status, stderr } = spawnSync('bash', ['-c', script, process.execPath], {
          cwd: path(),
          encoding: 'utf8',
          timeout: 60_000,
        });
        expect(status, `${command ?? code}\n${stderr}`).toBe(0);
      }
    });
  }

  test('has no broken link', () => {
    const broken = [
      ...text.replace(/```.*?```/gs, '').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(target) || !anchor) return !existsSync(target);
      return ![...readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm)].some(
        ([, heading]) => slug(heading) === anchor,
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test('every code that the source raises is in a table of the manual', () => {
  const manual = pages.map(({ text }) => text.replace(/^[^|].*/gm, '')).join('');
  const source = packages().flatMap(({ folder }) =>
    filesIn(join(folder, 'src'), '.ts').map((path) => readFileSync(path, 'utf8')),
  );
  const codes = new Set(
    [...source.join('').matchAll(/\bcode: '(?!EISDIR)([A-Z][A-Z\d_]+)'/g)].map(([, code]) => code),
  );
  expect(codes.size).toBeGreaterThan(50);
  expect([...codes].filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});

test('every flag is in the manual', () => {
  const manual = readFileSync(repo('docs/command-line.md'), 'utf8');
  const help = ['sync', 'convert', 'inspect', 'validate', 'preview', 'plugins'].map(
    (name) => exampleFolder().run(`${name} -h`).stdout,
  );
  const flags = new Set(help.join('').match(/--[a-z][\w-]+/g));
  expect(flags.size).toBeGreaterThan(30);
  expect([...flags].filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual))).toEqual([]);
});
