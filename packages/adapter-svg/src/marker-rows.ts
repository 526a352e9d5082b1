import { placeMarkers, type MarkerKind, type Timeline } from '@cueline/core';
import { element } from '@cueline/xml';
import { INK, label, pixels, tooltip, type Axis, type Row } from './canvas.js';
import { clock } from './ruler.js';

const FILLS: Record<MarkerKind, string> = {
  marker: '#3b74c4',
  chapter: INK.data,
  todo: '#c93a4a',
  lap: '#2f8f55',
  keyword: '#8059c4',
};

/** One row for each kind of marker in the finished video. */
export function markerRows(timeline: Timeline, axis: Axis): Row[] {
  const placed = placeMarkers(timeline);
  return Object.entries(FILLS).flatMap(([kind, fill]) => {
    const markers = placed
      .filter(({ marker }) => marker.kind === kind)
      .map(({ marker, videoRange }) => {
        const seconds = videoRange.startTime.toSeconds();
        return {
          marker,
          seconds,
          x: axis.xOf(seconds),
          end: axis.xOf(videoRange.endTimeExclusive().toSeconds()),
        };
      })
      .filter(
        ({ x }, index, all) => Math.round(x) !== Math.round(all[index - 1]?.x ?? 0) || all.length < 1000,
      );
    const content = markers.map(({ marker, seconds, x, end }, index) =>
      element('g', { class: 'marker' }, [
        tooltip(marker.name, clock(seconds), marker.comment),
        element('path', { d: `M${x} 17l-5 -7v-7h10v7Z`, fill }),
        end > x + 5 ? element('path', { d: `M${x} 17H${end}`, stroke: fill }) : undefined,
        ...label(marker.name, (markers[index + 1]?.x ?? axis.right + 16) - x - 16, {
          x: pixels(x + 9),
          y: 13,
        }),
      ]),
    );
    const name = kind === 'todo' ? 'To-dos' : `${kind.charAt(0).toUpperCase()}${kind.slice(1)}s`;
    return content.length > 0 ? [{ label: name, height: 18, content }] : [];
  });
}
