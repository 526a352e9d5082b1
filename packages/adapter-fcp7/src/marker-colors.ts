/** Red, green and blue, from 0 to 255. */
export type Rgb = readonly [number, number, number];

const COLORS: ReadonlyMap<string, Rgb> = new Map([
  ['RED', [255, 0, 0]],
  ['PINK', [255, 128, 192]],
  ['ORANGE', [255, 128, 0]],
  ['YELLOW', [255, 255, 0]],
  ['GREEN', [0, 192, 0]],
  ['CYAN', [0, 255, 255]],
  ['BLUE', [0, 64, 255]],
  ['PURPLE', [144, 64, 208]],
  ['MAGENTA', [255, 0, 255]],
  ['BLACK', [0, 0, 0]],
  ['WHITE', [255, 255, 255]],
]);

/** The colour of a marker colour's name, if it is one of OpenTimelineIO's. */
export const rgbOf = (name: string): Rgb | undefined => COLORS.get(name);

/** The name of the nearest marker colour. */
export function nameOf([red, green, blue]: Rgb): string {
  const distance = ([r, g, b]: Rgb): number => Math.hypot(r - red, g - green, b - blue);
  return [...COLORS].reduce((best, next) => (distance(next[1]) < distance(best[1]) ? next : best))[0];
}
