// Draws one frame of a rider on a mountain road. Its source is sent to the browser, so it refers to nothing outside itself.
export function drawScene(canvas, { look, sunAt, slope, trees, zoom, travel, pedal, seed, seconds }) {
  const pen = canvas.getContext('2d');
  pen.setTransform(canvas.width / 960, 0, 0, canvas.height / 540, 0, 0);

  const fill = (colour, trace) => {
    pen.fillStyle = colour;
    pen.beginPath();
    trace();
    pen.fill();
  };
  const disc = (colour, x, y, radius) => fill(colour, () => pen.arc(x, y, radius, 0, 2 * Math.PI));
  const polygon = (colour, points) => fill(colour, () => points.forEach((point) => pen.lineTo(...point)));
  const line = (colour, width, ...points) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: 'round', lineJoin: 'round' });
    pen.beginPath();
    points.forEach((point) => pen.lineTo(...point));
    pen.stroke();
  };
  const noise = (index, layer) =>
    Math.abs(Math.sin(index * 127.1 + layer * 311.7 + seed * 74.7) * 43758.5) % 1;
  /** Calls `draw(x, index)` for things `spacing` apart that have scrolled by `shift`. */
  const scroll = (shift, spacing, draw) => {
    const first = Math.floor((shift - 500) / spacing);
    return Array.from({ length: Math.ceil(2000 / spacing) }, (_, i) =>
      draw((first + i) * spacing - shift, first + i),
    );
  };

  const sky = pen.createLinearGradient(0, 0, 0, 340);
  look.sky.forEach((colour, index) => sky.addColorStop(index, colour));
  fill(sky, () => pen.rect(0, 0, 960, 540));
  disc(`${look.sun}30`, ...sunAt, 66);
  disc(look.sun, ...sunAt, 42);

  look.ridges.forEach((colour, layer) => {
    const [base, height, spacing] = [285 + layer * 55, 175 - layer * 45, 105 - layer * 12];
    const peaks = scroll(0, spacing, (x, i) => [
      x + noise(i, layer + 9) * 40,
      base - height * (i % 2 ? 0.55 + 0.45 * noise(i, layer) : 0.35 * noise(i, layer)),
    ]);
    polygon(colour, [[-600, 540], ...peaks, [1600, 540]]);
    if (layer > 0) return;
    peaks.forEach(([x, y], i) => {
      const [left, right] = [peaks[i - 1], peaks[i + 1]];
      if (!left || !right || y > left[1]) return;
      const toward = (point, share) => [x + (point[0] - x) * share, y + (point[1] - y) * share];
      const snowline = [
        toward(right, 0.36),
        [x + 12, y + 30],
        [x, y + 46],
        [x - 12, y + 29],
        toward(left, 0.34),
      ];
      polygon(look.snow, [[x, y], ...snowline]);
    });
  });

  pen.translate(480, 462);
  pen.rotate(-slope);
  pen.scale(zoom, zoom);
  pen.translate(-480, 0);
  scroll(seconds * travel * 0.4, 62, (x, i) => {
    const size = 22 + 26 * noise(i, 5);
    if (noise(i, 6) > trees) return;
    for (const tier of [0, 1, 2]) {
      const [y, half] = [-tier * size * 0.5, size * (0.5 - tier * 0.11)];
      polygon(look.forest, [
        [x - half, y],
        [x, y - size],
        [x + half, y],
      ]);
    }
  });
  fill(look.ground, () => pen.rect(-500, 0, 2000, 300));
  scroll(seconds * travel, 120, (x) => line(`${look.snow}70`, 3, [x, 26], [x + 46, 26]));

  pen.translate(430, 0);
  const [rear, front, crank, hip, shoulder, bar] = [
    [-34, -21],
    [36, -21],
    [-6, -19],
    [-20, -68],
    [14, -87],
    [30, -58],
  ];
  const leg = (colour, angle) => {
    const foot = [crank[0] + 10 * Math.cos(angle), crank[1] + 10 * Math.sin(angle)];
    const [dx, dy] = [foot[0] - hip[0], foot[1] - hip[1]];
    const bend = Math.sqrt(32 ** 2 / (dx * dx + dy * dy) - 0.25);
    line(colour, 7, hip, [hip[0] + dx / 2 + dy * bend, hip[1] + dy / 2 - dx * bend], foot);
  };
  leg(look.ground, seconds * pedal + Math.PI);
  for (const hub of [rear, front]) {
    const rim = Array.from({ length: 41 }, (_, i) => (i * Math.PI) / 20);
    line(
      look.ground,
      3.5,
      ...rim.map((angle) => [hub[0] + 20 * Math.cos(angle), hub[1] + 20 * Math.sin(angle)]),
    );
  }
  line('#f6f1e7', 3, crank, rear, [-16, -53], crank, [25, -50], [-16, -53]);
  line('#f6f1e7', 3, front, [23, -58], bar);
  leg(look.ground, seconds * pedal);
  line('#ff8a3d', 14, [hip[0] + 2, hip[1] - 3], [-4, -83], shoulder);
  line(look.ground, 5, shoulder, [17, -68], bar);
  disc(look.ground, 27, -95, 7.5);
  fill('#f6f1e7', () => pen.ellipse(26, -97, 11, 8, 0.2, Math.PI, 0));
}
