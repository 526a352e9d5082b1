import { describe, expect, test } from 'vitest';
import { clip, filter, sequence, setUp, tags, transition, xmeml } from './documents.js';

const { read } = setUp();

describe('bad input', () => {
  test.each([
    ['FCP7_BAD_VALUE', clip('A', [0, '2,5', 0, 25])],
    ['FCP7_BAD_VALUE', clip('A', [0, 25, 0, 25], tags({ enabled: 'perhaps' }))],
    ['FCP7_BAD_RANGE', clip('A', [50, 25, 0, 25])],
    ['FCP7_BAD_RANGE', clip('A', [-1, -1, 0, 25])],
    ['FCP7_UNKNOWN_ID', clip('A', [0, 25, 0, 25], '', '<file id="lost"/>')],
  ])('%s gives the line (%#)', async (code, track) => {
    await expect(read(xmeml(sequence([track])))).rejects.toMatchObject({ problem: { code, line: 2 } });
  });

  test.each([
    ['FCP7_NOT_XMEML', '<fcpxml/>'],
    ['FCP7_NO_RATE', xmeml(sequence([], { timing: '' }))],
    ['FCP7_CYCLE', xmeml(sequence([clip('Self', [0, 25, 0, 25], '', '<sequence id="main"/>')]))],
  ])('%s', async (code, text) => {
    await expect(read(text)).rejects.toMatchObject({ problem: { code, line: 1 } });
  });

  test.each([
    ['FCP7_OVERLAP', clip('A', [0, 50, 0, 50]) + clip('B', [25, 75, 0, 50])],
    ['FCP7_LENGTH_MISMATCH', clip('A', [0, 50, 0, 100])],
    ['FCP7_NO_MEDIA', clip('A', [0, 50, 0, 50], '', '')],
    ['FCP7_NO_SPEED_GRAPH', clip('A', [0, 50, 0, 50], filter('timeremap', { variablespeed: 1 }))],
    ['FCP7_STRAY_TRANSITION', clip('A', [0, 50, 0, 50]) + transition(10, 20, 'center')],
    ['FCP7_BAD_TIMECODE', clip('A', [0, 50, 0, 50]).replace('10:00:00:00', 'ten')],
  ])('%s is a warning', async (code, track) => {
    const { read, problems } = setUp();
    await read(xmeml(sequence([track])));
    expect(problems).toMatchObject([{ code, severity: 'warning' }]);
  });

  test('sequences that double forty times are refused before they are built', async () => {
    const levels = Array.from({ length: 40 }, (_, at) =>
      sequence([at < 39 ? clip('Nest', [0, 1, 0, 1], '', `<sequence id="s${at + 1}"/>`).repeat(2) : ''], {
        id: `s${at}`,
      }),
    );
    await expect(read(xmeml(levels.join('')))).rejects.toThrow(/timeline items/);
    await expect(setUp({ limits: { depth: 20 } }).read(xmeml(levels.join('')))).rejects.toThrow(
      /levels of nesting/,
    );
  });
});
