import { describe, expect, it } from 'vitest';
import { hasPrograms } from '#support/needs';
import { currentTime, seek, segment, usePlayer, VIDEO } from './page.js';

describe.runIf(hasPrograms('chromium', 'ffmpeg'))('getting around', () => {
  const { open } = usePlayer();
  const east = (steps, from = 8) => ({ latitude: 0, longitude: ((from + steps / 1e4 + 180) % 360) - 180 });
  const strokes = async (page, part) =>
    (await page.locator(`[part=${part}]`).getAttribute('d')).match(/M/g).length;
  const chapters = [
    ['', 0, 20, 'Fish &amp; chips'],
    ['', 20, 40, '<img src=x onerror=alert(1)>'],
    ['', 40, 60, 'Summit'],
  ];

  it('breaks the route at cuts and gaps, and hides the position in a gap', async () => {
    const data = [
      ...segment(1, 0, 30, (i) => ({ power: 1, ...((i < 10 || i > 14) && { location: east(i) }) })),
      ...segment(2, 30, 10, (i) => ({ location: east(30 + i) })),
      ['3.1', 40, 41, { location: [40, 41, 42, 43, 44, 80, 81, 82].map((steps) => east(steps)) }],
    ];
    const page = await open({ data });
    await seek(page, 5);
    expect(await strokes(page, 'route')).toBe(5);
    expect(await page.locator('[part=position]').isVisible()).toBe(true);
    await seek(page, 13);
    expect(await page.locator('[part=position]').isVisible()).toBe(false);
  });

  it('seeks on a click on the route, across the 180th meridian, or on the profile', async () => {
    const leg = (first) => (i) => ({ location: { ...east(first + i, 179.999), altitude: i } });
    const page = await open({ data: [...segment(1, 0, 20, leg(0)), ...segment(2, 20, 21, leg(20))] });
    await page.getByRole('img', { name: 'route' }).click();
    expect(await currentTime(page)).toBeCloseTo(20, 1);

    const slider = page.getByRole('slider');
    await slider.click({ position: { x: (await slider.boundingBox()).width * 0.75, y: 20 } });
    expect(await currentTime(page)).toBeCloseTo(45, 0);
    await page.keyboard.press('ArrowLeft');
    expect(await currentTime(page)).toBeCloseTo(40, 0);
    expect(await strokes(page, 'line')).toBe(2);
  });

  it('lists chapters as text, highlights the current one and jumps on a click', async () => {
    const page = await open({ chapters });
    await page.getByRole('button', { name: 'Summit' }).click();
    expect(await currentTime(page)).toBeCloseTo(40, 1);
    expect(await page.locator('[aria-current]').allTextContents()).toEqual(['0:40Summit']);
    expect(await page.locator('[part=chapter] [dir]').allTextContents()).toEqual([
      'Fish & chips',
      '<img src=x onerror=alert(1)>',
      'Summit',
    ]);
  });

  it('steps with the keyboard, but leaves keys to form fields', async () => {
    const body = `<input id="q"><div contenteditable>x</div><cueline-player storage-key="keys">${VIDEO}</cueline-player>`;
    const page = await open({ chapters, body });
    const visited = [];
    for (const key of ['n', 'b', 'n', 'n', 'b', 'p', 'p', 'Shift+N', 'Shift+N', 'Shift+P', 'Alt+n']) {
      await page.keyboard.press(key);
      visited.push(Math.round(await currentTime(page)));
    }
    expect(visited).toEqual([20, 20, 40, 40, 40, 20, 0, 20, 40, 20, 20]);
    for (const field of ['#q', '[contenteditable]', 'li input']) {
      await page.locator(field).first().pressSequentially('nb');
    }
    expect(await page.inputValue('#q')).toBe('nb');
    expect(await currentTime(page)).toBeCloseTo(20, 1);
  });

  it('takes its colours from CSS variables', async () => {
    const page = await open({ chapters, attributes: 'style="--cueline-accent: rgb(1, 2, 3)"' });
    const colour = await page
      .locator('[aria-current] .time')
      .evaluate((time) => getComputedStyle(time).color);
    expect(colour).toBe('rgb(1, 2, 3)');
  });

  it('fits a phone, and asks the network for nothing of its own', async () => {
    const data = segment(1, 0, 9, (i) => ({
      location: east(i),
      heartRate: 1,
      power: 1,
      speed: 1,
      altitude: i,
    }));
    const page = await open({ data, chapters: [['', 0, 9, 'W'.repeat(200)]] });
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    expect(loaded.filter((url) => !/\/(player\.js|film\.webm|\w+\.vtt|favicon\.ico)$/.test(url))).toEqual([]);
  });
});
