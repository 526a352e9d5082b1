import { expect, test } from 'vitest';
import { COMPOUND, EVERYTHING, MULTICAM, project, setUp } from './fixtures.js';

const validate = (text: string) => setUp().io.validate({ text }, { adapter: 'fcpxml' });

const keyframe = (param: string, attributes: string): string =>
  `<asset-clip ref="b" duration="1s"><adjust-transform><param name="${param}"><keyframeAnimation><keyframe time="0s" value="1 1" ${attributes}/></keyframeAnimation></param></adjust-transform></asset-clip>`;

test.each([
  EVERYTHING,
  project(keyframe('scale', 'curve="linear"')),
  project('<gap duration="1s"><asset-clip ref="wav" lane="-1" offset="7/48000s" duration="9/48000s"/></gap>'),
  project('<asset-clip ref="a" start="1598s" duration="2s"/>'),
])('a sound document has no findings (%#)', async (text) => {
  expect(await validate(text)).toMatchObject({ valid: true, findings: [] });
});

test.each([
  ['<asset-clip ref="gone" duration="1s"/>', 'error FCPXML_DANGLING_REF'],
  ['<asset-clip ref="b" format="gone" duration="1s"/>', 'error FCPXML_DANGLING_REF'],
  [
    '<title ref="fx" duration="1s"><text-style-def id="a"><text-style/></text-style-def></title>',
    'error FCPXML_DUPLICATE_ID',
  ],
  ['<asset-clip ref="png" duration="1s"/>', 'error FCPXML_WRONG_RESOURCE'],
  ['<video ref="wav" duration="1s"/>', 'error FCPXML_WRONG_RESOURCE'],
  ['<audio ref="b" duration="1s"/>', 'error FCPXML_WRONG_RESOURCE'],
  ['<mc-clip ref="c" duration="1s"/>', 'error FCPXML_WRONG_RESOURCE'],
  ['<mc-clip ref="m" duration="1s"><mc-source angleID="9"/></mc-clip>', 'error FCPXML_UNKNOWN_ANGLE'],
  ['<asset-clip ref="b" duration="1001/30000s"/>', 'error FCPXML_OFF_GRID'],
  [
    '<gap duration="1s"><asset-clip ref="b" lane="1" offset="1/7s" duration="1s"/></gap>',
    'warning FCPXML_OFF_GRID',
  ],
  ['<asset-clip ref="a" start="1599s" duration="2s"/>', 'error FCPXML_OVERRUN'],
  ['<asset-clip ref="a" start="0s" duration="2s"/>', 'error FCPXML_OVERRUN'],
  [
    '<asset-clip ref="b" duration="3s"><timeMap><timept time="0s" value="0s"/><timept time="2s" value="4004s"/></timeMap></asset-clip>',
    'error FCPXML_OVERRUN',
  ],
  ['<asset-clip ref="b" duration="1/0s"/>', 'error FCPXML_BAD_TIME'],
  [keyframe('position', 'curve="linear"'), 'warning FCPXML_KEYFRAME_ATTRIBUTE'],
  [keyframe('rotation', 'interp="ease"'), 'warning FCPXML_KEYFRAME_ATTRIBUTE'],
  [
    '<asset-clip ref="b" duration="1s"><marker start="0s" value=""/><note/></asset-clip>',
    'warning FCPXML_MISPLACED',
  ],
])('%s gives %s, with a line and a remedy', async (spine, expected) => {
  const text = project(spine, { resources: COMPOUND + MULTICAM });
  const { valid, findings } = await validate(text);
  expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual([expected]);
  expect(findings[0]?.line).toBe(text.split('\n').indexOf(spine) + 1);
  expect(findings[0]?.remedy).toMatch(/\w/);
  expect(valid).toBe(!expected.startsWith('error'));
});

test.each([
  ['com.example.glow', 'warning'],
  ['~/Titles.localized/Mine/Mine.moti', 'note'],
  ['Radio.Distortion.audio.effectBundle', 'note'],
])('the effect id %s is a %s', async (uid, severity) => {
  const { findings } = await validate(project('', { resources: `<effect id="e" uid="${uid}"/>` }));
  expect(findings).toMatchObject([{ code: 'FCPXML_UNKNOWN_EFFECT', severity }]);
});

test("the grid is each sequence's own", async () => {
  const media =
    '<media id="c"><sequence format="ntsc"><spine><asset-clip ref="b" duration="1001/30000s"/></spine></sequence></media>';
  expect(
    (await validate(project('<ref-clip ref="c" duration="1/30s"/>', { resources: media }))).findings,
  ).toEqual([]);
});

test('one fault does not hide the others', async () => {
  const { findings } = await validate(
    project(
      ['<gap duration="x"/>', '<asset-clip ref="gone"/>', '<asset-clip ref="b" duration="1/7s"/>'].join('\n'),
    ),
  );
  expect(findings.map(({ code }) => code)).toEqual([
    'FCPXML_BAD_TIME',
    'FCPXML_DANGLING_REF',
    'FCPXML_OFF_GRID',
  ]);
});
