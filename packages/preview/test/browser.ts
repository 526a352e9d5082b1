import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '#support/browser';

/** Opens pages in one Chromium, and fails a test whose page throws or breaks its content policy. */
export function usePages() {
  const errors = [];
  let browser, context;
  beforeAll(async () => {
    browser = await launchChromium();
    context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  });
  afterEach(async () => {
    await Promise.all(context.pages().map((page) => page.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async ({ url }) => {
    const page = await context.newPage();
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (line) => /Content.Security.Policy/i.test(line.text()) && errors.push(line.text()));
    await page.goto(url);
    await page.waitForFunction(() => {
      const { readyState, error } = document.querySelector('video');
      return error || (readyState > 0 && document.querySelector('track').readyState > 1);
    });
    return page;
  };
}

/** The power on the page. */
export const power = (page) => page.locator('[data-metric=power] [part=value]').textContent();

/** The power on the page straight after each seek. */
export async function powersAt(page, ...times) {
  const readings = [];
  for (const seconds of times) {
    await page.evaluate(async (seconds) => {
      const video = document.querySelector('video');
      video.currentTime = seconds;
      await new Promise((resolve) => video.addEventListener('seeked', resolve, { once: true }));
    }, seconds);
    readings.push(await power(page));
  }
  return readings.join(' ');
}

/** Waits until `read` gives what is expected. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
