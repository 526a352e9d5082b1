const DAWN = {
  sky: ['#52709f', '#f7cfa4'],
  sun: '#fff1d0',
  ridges: ['#8d8fb0', '#63739a', '#486486'],
  snow: '#fbe6da',
  forest: '#27455c',
  ground: '#141f2e',
};
const MORNING = {
  sky: ['#3f7fbd', '#d3e9ee'],
  sun: '#fffbea',
  ridges: ['#86a9c9', '#5c8fa8', '#47808a'],
  snow: '#f6fafc',
  forest: '#245558',
  ground: '#12262d',
};
const SUMMIT = {
  sky: ['#33467f', '#ffb984'],
  sun: '#fff0c9',
  ridges: ['#a5809f', '#7a6690', '#5b5582'],
  snow: '#ffe2d1',
  forest: '#33365c',
  ground: '#17182b',
};

/** The cuts of examples/film.fcpxml. `travel` is how far the road moves in a second, and `pedal` how far the cranks. */
export const SHOTS = [
  { fromSeconds: 0, toSeconds: 10, look: DAWN, sunAt: [700, 170], slope: 0.01, trees: 0.7, zoom: 1.3, travel: 150, pedal: 9.3 },
  { fromSeconds: 10, toSeconds: 16, look: MORNING, sunAt: [790, 90], slope: 0.08, trees: 0.6, zoom: 1.7, travel: 75, pedal: 8.3 },
  { fromSeconds: 16, toSeconds: 22, look: MORNING, sunAt: [250, 80], slope: 0.1, trees: 0.8, zoom: 0.55, travel: 75, pedal: 8.3 },
  { fromSeconds: 22, toSeconds: 26, look: MORNING, sunAt: [790, 90], slope: 0.08, trees: 0.45, zoom: 1.7, travel: 75, pedal: 8.3 },
  { fromSeconds: 26, toSeconds: 36, look: MORNING, sunAt: [620, 70], slope: 0.09, trees: 0.3, zoom: 1, travel: 500, pedal: 30 },
  { fromSeconds: 36, toSeconds: 44, look: SUMMIT, sunAt: [690, 160], slope: 0.06, trees: 0.15, zoom: 1.7, travel: 50, pedal: 4.2 },
  { fromSeconds: 44, toSeconds: 60, look: DAWN, sunAt: [230, 130], slope: -0.08, trees: 0.55, zoom: 1.2, travel: 275, pedal: 0 },
].map((shot, index) => ({ ...shot, seed: index + 1 }));
