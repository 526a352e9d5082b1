import { execFileSync } from 'node:child_process';
import {
  ArrowAnnotation,
  EllipseAnnotation,
  frameToSvg,
  PaintEnd,
  PaintPoint,
  PaintStart,
  PaintVertex,
  RectangleAnnotation,
  TextAnnotation,
} from '@cueline/annotations';
import { UnknownSchema } from '@cueline/core';
import { parseXml, textOf } from '@cueline/xml';
import { describe, expect, it } from 'vitest';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { stroke } from './dailies.js';

const svg = (...commands: unknown[]): string => frameToSvg({ commands, canvasSize: [400, 200] });
const RED = [1, 0, 0, 1];

it('measures in picture heights from the centre, with y upward', () => {
  const text = svg(...stroke({ rgba: [2, 0.5, 0, 0.5] }, 0.1, [-1, 0.5], [0.5, -0.25]));
  expect(text).toContain('<g stroke="#ff8000" opacity="0.5">');
  expect(text).toMatch(/d="M0 0[^"]*L300 150" stroke-width="20"/);
});

it("keeps the picture's shape when given one side", () => {
  expect(frameToSvg({}, { width: 640 })).toContain('viewBox="0 0 640 360"');
});

it('tells interleaved strokes apart, in the early form too', () => {
  const at = (uuid: string, x: number) => ({ uuid, point: [new PaintVertex({ x, y: 0, size: 0.01 })] });
  const starts = ['a', 'b'].map((uuid) => new PaintStart({ uuid }));
  const text = svg(
    ...starts,
    new PaintPoint(at('a', 0)),
    new PaintPoint(at('b', 1)),
    new PaintEnd(at('a', 0.5)),
  );
  expect(text.match(/(?<= d=")[^"]+/g)).toEqual(['M200 100L200 100L300 100', 'M400 100L400 100']);
});

it('keeps text as text', () => {
  const text = '</text><script>alert("&")</script>';
  const root = parseXml(svg(new TextAnnotation({ text, font: '"><x', position: ['"' as never, 0] })));
  expect(textOf(root)).toBe(text);
});

it('says when the schemas were not loaded', () => {
  const unknown = new UnknownSchema({ originalSchemaName: 'PaintStart', originalSchemaVersion: 1 });
  expect(() => svg(unknown)).toThrow(expect.objectContaining({ code: 'REVIEW_SCHEMAS_MISSING' }));
});

describe.runIf(hasPrograms('ffmpeg'))('when rendered', () => {
  /** The red, green, blue and opacity of some pixels. */
  function pixels(text: string, ...places: [number, number][]): string[] {
    const path = scratch({ 'frame.svg': text })('frame.svg');
    const bytes = execFileSync('ffmpeg', [
      '-nostdin',
      '-v',
      'error',
      '-i',
      path,
      '-pix_fmt',
      'rgba',
      '-f',
      'rawvideo',
      '-',
    ]);
    return places.map(([x, y]) => bytes.subarray((y * 400 + x) * 4, (y * 400 + x + 1) * 4).toString('hex'));
  }

  it('an eraser takes away only what came before it', () => {
    const text = svg(
      ...stroke({ uuid: 'a', rgba: RED }, 0.2, [-0.5, 0], [0.5, 0]),
      ...stroke({ uuid: 'b', type: 'erase' }, 0.3, [0, -0.5], [0, 0.5]),
      ...stroke({ uuid: 'c', rgba: [0, 0, 1, 1] }, 0.05, [0, 0]),
      ...stroke({ uuid: 'd', rgba: RED, visible: false }, 0.2, [0.9, 0]),
    );
    expect(pixels(text, [120, 100], [215, 100], [200, 100], [380, 100])).toEqual([
      'ff0000ff',
      '00000000',
      '0000ffff',
      '00000000',
    ]);
  });

  it('shapes cover their places', () => {
    const text = svg(
      new RectangleAnnotation({ min: [-0.9, -0.4], max: [-0.5, 0.4], rgba: RED, size: 0.05 }),
      new EllipseAnnotation({
        min: [0.5, -0.4],
        max: [0.9, 0.4],
        rgba: RED,
        inner_rgba: [0, 1, 0, 1],
        size: 0.02,
      }),
      new ArrowAnnotation({ start: [0, -0.4], end: [0, 0.4], rgba: RED, size: 0.05 }),
    );
    expect(pixels(text, [20, 100], [60, 100], [340, 100], [302, 22], [200, 150])).toEqual([
      'ff0000ff',
      '00000000',
      '00ff00ff',
      '00000000',
      'ff0000ff',
    ]);
  });
});
