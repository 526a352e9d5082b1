import { CuelineError, UnknownSchema } from '@cueline/core';
import { buildXml, element, type XmlElement } from '@cueline/xml';
import { PaintStart } from '../paint.js';
import type { ReviewFrame } from '../review.js';
import { shapeOf } from './shapes.js';
import { pathsOf, pointsByStroke } from './strokes.js';
import { paintOf, rounded, type Canvas } from './values.js';

/** The picture's size in pixels. By default it is the frame's `canvasSize`, else 1920 by 1080. */
export interface SvgOptions {
  readonly width?: number;
  readonly height?: number;
}

/**
 * A frame's drawing as an SVG document with a clear background, to lay over the picture.
 *
 * @throws CuelineError if the file was read without this package's plugin, which leaves its commands unknown.
 */
export function frameToSvg(
  frame: Pick<ReviewFrame, 'commands' | 'canvasSize'>,
  options: SvgOptions = {},
): string {
  const { commands = [] } = frame;
  if (
    commands.some(
      (one) =>
        one instanceof UnknownSchema &&
        /^(?:Paint(?:Start|Point)|TextAnnotation)$/.test(one.originalSchemaName),
    )
  ) {
    throw new CuelineError({
      code: 'REVIEW_SCHEMAS_MISSING',
      message: 'The paint commands were read without their schemas.',
      remedy: 'Give createTimelineIO the plugin of @cueline/annotations.',
    });
  }
  const canvas = canvasOf(frame.canvasSize, options);
  const whole = { x: 0, y: 0, ...canvas };
  const strokes = pointsByStroke(commands, canvas);
  const definitions: XmlElement[] = [];
  const define = (name: string, units: string, children: XmlElement[]): string => {
    const id = `${name}-${definitions.length + 1}`;
    // By default the region follows an element's bounds, which a level stroke has no height of.
    definitions.push(element(name, { id, [units]: 'userSpaceOnUse', ...whole }, children));
    return `url(#${id})`;
  };

  let drawn: XmlElement[] = [];
  // An eraser masks all that was drawn before it. Erasers in a row share one mask.
  let erasing: XmlElement | undefined;
  for (const command of commands) {
    if (!(command instanceof PaintStart)) {
      const shape = shapeOf(command, canvas);
      if (shape) {
        drawn.push(shape);
        erasing = undefined;
      }
      continue;
    }
    const points = strokes.get(command) ?? [];
    if (command.visible === false || !points[0]) continue;
    const isEraser = command.type === 'erase';
    const { stroke, 'stroke-opacity': opacity } = paintOf('stroke', isEraser ? [0, 0, 0, 1] : command.rgba);
    const isSoft = command.brush === 'gauss' || command.brush === 'gaussian';
    const filter = isSoft
      ? define('filter', 'filterUnits', [
          element('feGaussianBlur', { stdDeviation: rounded(points[0].width / 5) }),
        ])
      : undefined;
    // Opacity is the group's, so that it does not build up where the paths of one stroke meet.
    const line = element('g', { stroke, opacity, filter }, pathsOf(points));
    if (!isEraser) {
      drawn.push(line);
      erasing = undefined;
    } else if (erasing) erasing.children.push(line);
    else {
      erasing = element('g', ROUND_PEN, [line]);
      drawn = [
        element(
          'g',
          { mask: define('mask', 'maskUnits', [element('rect', { ...whole, fill: '#fff' }), erasing]) },
          drawn,
        ),
      ];
    }
  }
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...canvas,
    viewBox: `0 0 ${canvas.width} ${canvas.height}`,
  };
  const shared = definitions.length > 0 ? element('defs', {}, definitions) : undefined;
  return buildXml(element('svg', root, [shared, element('g', ROUND_PEN, drawn)]), { declaration: false });
}

const ROUND_PEN = { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };

/** One side alone keeps the picture's shape. */
function canvasOf(size: readonly number[] = [], { width, height }: SvgOptions): Canvas {
  const [ownWidth = 0, ownHeight = 0] = size;
  const own =
    ownWidth > 0 && ownHeight > 0 ? { width: ownWidth, height: ownHeight } : { width: 1920, height: 1080 };
  const scale = height === undefined ? (width ?? own.width) / own.width : height / own.height;
  return { width: width ?? rounded(own.width * scale), height: height ?? rounded(own.height * scale) };
}
