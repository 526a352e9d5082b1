import annotations, {
  PaintPoint,
  PaintStart,
  PaintVertices,
  TextAnnotation,
  type ReviewGroup,
} from '@cueline/annotations';
import { createTimelineIO } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';

export const io = createTimelineIO({ plugins: [annotations], files: nodeFiles });

/** A stroke through points given as `[x, y]`. */
export function stroke(
  start: ConstructorParameters<typeof PaintStart>[0],
  size: number,
  ...points: [number, number][]
) {
  const vertices = new PaintVertices({
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
    size: points.map(() => size),
  });
  return [
    new PaintStart({ uuid: 'one', ...start }),
    new PaintPoint({ uuid: start?.uuid ?? 'one', points: vertices }),
  ];
}

/** Three shots of 4, 2 and 4 seconds. The second has no notes. */
export function dailies(): ReviewGroup {
  const climb = {
    name: 'Climb',
    url: 'climb.mov',
    frameRate: 25,
    duration: 100,
    vendorId: 'v7',
    metadata: { shot: 10 },
  };
  const hut = { name: 'Hut', frameRate: 25, duration: 50 };
  const top = { name: 'Top', url: 'top.mov', frameRate: 50, duration: 200, startFrame: 1000 };
  const commands = [
    ...stroke({ rgba: [1, 0, 0, 1] }, 0.1, [0, 0], [0.5, 0]),
    new TextAnnotation({ text: 'Sky' }),
  ];
  const climbFrames = [
    { frame: 1, status: 'approved' },
    { frame: 26, duration: 5, note: 'Remove the pole\nIt is on the left.', status: 'revise' },
  ];
  return {
    name: 'Alps',
    media: [climb, hut, top],
    reviews: [
      {
        title: 'Dailies',
        startTime: '2025-06-01T09:00:00',
        participants: ['editor', 'director'],
        items: [
          { media: climb, frames: climbFrames },
          { media: top, frames: [{ frame: 1051, image: 'top.png', canvasSize: [400, 200], commands }] },
        ],
      },
      { title: 'Client', notes: 'Too long.', items: [] },
    ],
  };
}
