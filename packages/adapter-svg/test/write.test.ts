import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import svg from '@cueline/adapter-svg';
import {
  Clip,
  createTimelineIO,
  Gap,
  LinearTimeWarp,
  Marker,
  RationalTime,
  recordingTimeline,
  Stack,
  Timeline,
  TimeRange,
  Track,
  Transition,
} from '@cueline/core';
import { childElements, parseXml, textOf } from '@cueline/xml';
import { hasPrograms } from '#support/needs';

const time = (seconds) => new RationalTime(seconds, 1);
const range = (start, duration) => new TimeRange(time(start), time(duration));
const clip = (name, seconds, more = {}) => new Clip({ name, sourceRange: range(0, seconds), ...more });
const edit = (children, more = {}) =>
  new Timeline({ name: 'Edit', tracks: [new Track({ children, ...more })] });
const all = (node) => [node, ...childElements(node).flatMap(all)];

// This width leaves 1000 pixels for the axis, which starts at 136.
const write = (timeline) =>
  createTimelineIO({ plugins: [svg] }).writeToString(timeline, { adapter: 'svg', options: { width: 1156 } });
const draw = async (timeline, name) =>
  all(parseXml(await write(timeline))).filter((node) => node.attributes.class === name);
const box = (node) => ['x', 'width'].map((key) => Number(childElements(node, 'rect')[0].attributes[key]));

describe('the SVG writer', () => {
  it('places clips, transitions and markers by video time', async () => {
    const markers = [new Marker({ name: 'Here', markedRange: range(1, 0) })];
    const timeline = edit([
      clip('A', 2, { effects: [new LinearTimeWarp({ timeScalar: 0.5 })] }),
      new Gap({ duration: time(1) }),
      clip('B', 3, { markers }),
      new Transition({ inOffset: time(1), outOffset: time(1) }),
      new Stack({ name: 'Nest', children: [new Track({ children: [clip('C', 4)] })] }),
    ]);
    const clips = await draw(timeline, 'clip');
    expect(clips.map(box)).toEqual([
      [136, 200],
      [436, 300],
      [736, 400],
    ]);
    expect(textOf(childElements(clips[0], 'title')[0])).toBe('A\n0:00 to 0:02\n0.5×');
    expect((await draw(timeline, 'transition'))[0].attributes.d).toMatch(/^M636 \d+h200/);
    expect(childElements((await draw(timeline, 'marker'))[0], 'path')[0].attributes.d).toMatch(/^M536 /);
  });

  it('shows only what a trimmed track shows', async () => {
    const timeline = edit([clip('A', 5), clip('B', 10), clip('C', 10)], { sourceRange: range(12, 10) });
    expect((await draw(timeline, 'clip')).map(box)).toEqual([
      [136, 300],
      [436, 700],
    ]);
  });

  it('plots data, with a break at a dropout', async () => {
    const samples = [0, 5, 10, 90, 99].map((s) => ({
      time: new Date(1.7e12 + s * 1000),
      metric: 'power',
      value: s,
    }));
    const [line] = await draw(recordingTimeline({ name: 'Ride', samples }), 'data');
    expect(line.attributes.d.match(/M[\d.]+/g)).toEqual(['M136', 'M1036']);
  });

  it('draws an empty timeline, and no more clips than there are pixels', async () => {
    expect(await write(new Timeline())).toContain('>0:00<');
    const clips = await draw(edit(Array.from({ length: 20_000 }, () => clip('A', 1))), 'clip');
    expect(clips.length).toBeGreaterThan(900);
    expect(clips.length).toBeLessThan(1100);
  });

  it.runIf(hasPrograms('xmllint'))('keeps names as text', async () => {
    const name = '</text><script>&"';
    const input = await write(edit([clip(`${name}\u0001`, 1)]));
    const ask = (path) => execFileSync('xmllint', ['--xpath', path, '-'], { input, encoding: 'utf8' }).trim();
    expect(ask('count(//*[local-name()="script"])')).toBe('0');
    expect(ask('string(//*[@class="clip"]/*[local-name()="text"])')).toBe(`${name}\uFFFD`);
  });
});
