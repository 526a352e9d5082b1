const DATE_AND_TIME =
  /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:T|,?\s+)(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)\s?(?:([AP])M)?\s?(Z|UTC|[+-][\d:]+)?$/i;
/** Seconds since 1970 have ten digits from 2001 to 2286, and each finer unit has three more. */
const EPOCH = /^(\d{10})((?:\d{3}){0,3})(?:[.,](\d+))?$/;

/** A cell's instant, and whether it names its zone; nothing when it is no date and time. */
export function timeIn(core, cell, dateOrder) {
  const [, seconds, finer, fraction = ''] = EPOCH.exec(cell) ?? [];
  if (seconds)
    return { timeMs: Number(seconds + (finer + fraction).padEnd(3, '0').slice(0, 3)), zoned: true };

  const [, a, , b, c, hour, rest, half, zone = ''] = DATE_AND_TIME.exec(cell) ?? [];
  if (!a) return undefined;
  const [year, month, day] = a.length === 4 ? [a, b, c] : dateOrder === 'mdy' ? [c, a, b] : [c, b, a];
  const hours = half ? (hour % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour;
  const two = (number) => String(number).padStart(2, '0');
  const date = `${year.length === 2 ? `20${year}` : year}-${two(month)}-${two(day)}`;
  const timeMs = core.parseInstant(`${date}T${two(hours)}${rest}${zone}`);
  return timeMs === undefined ? undefined : { timeMs, zoned: zone !== '' };
}

/** Whether the dates that end in their year start with the day or the month. Dots always follow the day. */
export function dateOrderOf(core, stamps) {
  let doubt;
  for (const { stamp, line } of stamps) {
    const [, a, mark, b] = DATE_AND_TIME.exec(stamp) ?? [];
    if (!a || a.length > 2) continue;
    if (mark === '.' || a > 12) return 'dmy';
    if (b > 12) return 'mdy';
    if (Number(a) !== Number(b)) doubt ??= { stamp, line };
  }
  if (!doubt) return 'dmy';
  throw new core.CuelineError({
    code: 'CSV_AMBIGUOUS',
    line: doubt.line,
    message: `The date ${core.quote(doubt.stamp)} may start with the day or the month.`,
    remedy: 'Say which with --read-option dateOrder=dmy or dateOrder=mdy.',
  });
}

/** Gives the function that takes a row's time from its cells: one column that holds it all, or a date and a time. */
export function stampReader({ columns, rows }) {
  const [times, dates] = ['time', 'date'].map((part) =>
    columns.flatMap(({ metric }, at) => (metric === part ? at : [])),
  );
  const readers = [
    ...[...times, ...dates].map((at) => (cells) => cells[at] ?? ''),
    ...dates.flatMap((date) => times.map((time) => (cells) => `${cells[date]} ${cells[time]}`)),
  ];
  // A log may also have a "time" that counts from its start.
  const fits = (read) => rows.some(({ cells }) => EPOCH.test(read(cells)) || DATE_AND_TIME.test(read(cells)));
  return readers.find(fits) ?? readers[0];
}
