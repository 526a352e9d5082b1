// Draws examples/film.mp4 with the cuts of examples/film.fcpxml. Needs Chromium and ffmpeg.
// Usage: node examples/film/make-film.js [CHROMIUM]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { drawScene } from './scene.js';
import { SHOTS } from './shots.js';

const [WIDTH, HEIGHT, FRAMES_PER_SECOND] = [960, 540, 25];

const cuts = SHOTS.map(({ fromSeconds }) => fromSeconds).join();
const ffmpeg = spawn(
  'ffmpeg',
  [
    `-v error -y -f image2pipe -c:v mjpeg -r ${FRAMES_PER_SECOND} -i -`,
    '-vf scale=in_color_matrix=bt601:out_color_matrix=bt709:out_range=tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 -pix_fmt yuv420p',
    `-c:v libx264 -preset slow -tune animation -crf 31 -g 250 -force_key_frames ${cuts}`,
    '-movflags +faststart -fflags +bitexact',
  ]
    .flatMap((words) => words.split(' '))
    .concat(fileURLToPath(new URL('../film.mp4', import.meta.url))),
  { stdio: ['pipe', 'inherit', 'inherit'] },
);

const browser = await chromium.launch({ executablePath: process.argv[2] ?? '/usr/bin/chromium' });
const page = await browser.newPage();
await page.setContent(`<canvas width="${WIDTH}" height="${HEIGHT}"></canvas><script>${drawScene}</script>`);
for (const { fromSeconds, toSeconds, ...shot } of SHOTS) {
  for (let frame = 0; frame < (toSeconds - fromSeconds) * FRAMES_PER_SECOND; frame++) {
    const picture = await page.evaluate(
      (scene) => {
        const canvas = document.querySelector('canvas');
        window.drawScene(canvas, scene);
        return canvas.toDataURL('image/jpeg', 1).split(',')[1];
      },
      { ...shot, seconds: frame / FRAMES_PER_SECOND },
    );
    if (!ffmpeg.stdin.write(picture, 'base64')) await once(ffmpeg.stdin, 'drain');
  }
}
await browser.close();
ffmpeg.stdin.end();
[process.exitCode] = await once(ffmpeg, 'exit');
