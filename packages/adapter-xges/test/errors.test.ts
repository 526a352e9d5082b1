import { expect, it } from 'vitest';
import { clip, effect, embedded, layer, project, setUp } from './project.js';

const { read } = setUp();
const one = (text: string): string => project(layer(0, text));

it.each([
  ['a time in seconds', one(clip('a.mp4', [0, 1])).replace("'1000000000'", "'1.5'"), 'XGES_BAD_VALUE', 8],
  ['a negative start', one(clip('a.mp4', [-1, 1])), 'XGES_BAD_VALUE', 8],
  ['no duration', one(clip('a.mp4', [0, 1])).replace(/duration='\d+'/, ''), 'XGES_BAD_VALUE', 8],
  [
    'a decimal comma',
    one(clip('a.mp4', [0, 1], { inside: effect('videorate', 'rate=(double)1,5') })),
    'XGES_BAD_STRUCTURE',
    8,
  ],
  [
    'a negative rate',
    one(clip('a.mp4', [0, 1], { inside: effect('videorate rate=-1') })),
    'XGES_BAD_VALUE',
    8,
  ],
  ['an open quote', project('', { metadata: ', name=(string)"Ride' }), 'XGES_BAD_STRUCTURE', 4],
  ['another root', '\n<xmeml/>', 'XGES_NOT_A_PROJECT', 2],
  ['no timeline', '<ges><project/></ges>', 'XGES_NOT_A_PROJECT', 1],
])('refuses %s, with its line', async (_, text, code, line) => {
  await expect(read(text)).rejects.toMatchObject({ problem: { code, line } });
});

it('refuses a project that contains itself', async () => {
  const use = layer(0, clip('in.xges', [0, 1]));
  await expect(read(project(use, { assets: embedded('in.xges', project(use)) }))).rejects.toMatchObject({
    code: 'XGES_NESTING_CYCLE',
  });
});

it('refuses nesting that multiplies past the limit', async () => {
  const twice = (level: number): string =>
    layer(0, clip(`${level}.xges`, [0, 1]) + clip(`${level}.xges`, [1, 1]));
  const assets = Array.from({ length: 30 }, (_, level) =>
    embedded(`${level}.xges`, project(twice(level + 1))),
  ).join('');
  await expect(read(project(twice(0), { assets }))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});
