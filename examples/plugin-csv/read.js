import { isClock } from './columns.js';
import { decimalOf, isBlank, numberIn } from './numbers.js';
import { tableOf } from './table.js';
import { dateOrderOf, stampReader, timeIn } from './times.js';

/** Reads a log as a recording. */
export async function read(core, source, context) {
  const text = await source.text();
  const table = tableOf(core, text);
  checkWidths(core, table, text.endsWith('\n'), context);
  const columns = metricColumns(core, table, context);
  const decimal =
    context.options.decimal ??
    decimalOf(
      core,
      table,
      columns.map(({ at }) => at),
    );

  const builder = new core.SampleIndexBuilder();
  for (const { cells, line, timeMs } of timedRows(core, table, context)) {
    const leaveOut = (what) =>
      context.warn({ code: 'CSV_BAD_VALUE', line, message: `${what}, and is left out.` });
    const position = {};
    for (const { at, heading, metric, convert } of columns) {
      if (isBlank(cells[at])) continue;
      const value = convert(numberIn(cells[at], decimal));
      if (!Number.isFinite(value))
        leaveOut(`${core.quote(cells[at])} under ${core.quote(heading)} is not a number`);
      else if (metric === 'latitude' || metric === 'longitude') position[metric] = value;
      else builder.add(metric, timeMs, value);
    }
    // A receiver with no fix writes nothing, or two zeros.
    if (!position.latitude && !position.longitude) continue;
    if (Math.abs(position.latitude) <= 90 && Math.abs(position.longitude) <= 180)
      builder.add('location', timeMs, position);
    else leaveOut('The position is not a latitude and a longitude in degrees');
  }
  return core.recordingTimeline({
    name: source.name.replace(/\.[ct]sv(\.gz)?$/i, ''),
    samples: builder.build(),
  });
}

/** Refuses cells that cannot be matched to headings, and drops a last row that was cut off. */
function checkWidths(core, { columns, rows }, endsWhole, context) {
  const wide = rows.find(({ cells }) => cells.slice(columns.length).some(Boolean));
  if (wide) {
    throw new core.CuelineError({
      code: 'CSV_SYNTAX',
      line: wide.line,
      message: `The row has ${wide.cells.length} cells, but the header has ${columns.length}.`,
      remedy: 'Put quotes around numbers with decimal commas, or separate cells with semicolons.',
    });
  }
  if (!endsWhole && rows.at(-1)?.cells.length < rows.at(-2)?.cells.length) {
    context.warn({
      code: 'CSV_CUT_OFF',
      line: rows.pop().line,
      message: 'The last row is cut off, and is left out.',
    });
  }
}

/** The columns that give samples, each with its index. */
function metricColumns(core, { columns, rows, line }, context) {
  const taken = new Set(['', 'location']);
  const isNumber = (cell = '') =>
    ['point', 'comma'].some((decimal) => Number.isFinite(numberIn(cell, decimal)));
  return columns.flatMap((column, at) => {
    const { heading, metric, known, convert } = column;
    if (isClock(column) || rows.every(({ cells }) => isBlank(cells[at]))) return [];
    const leaveOut = (report, why) => {
      report({
        code: 'CSV_COLUMN_UNUSED',
        line,
        message: `Column ${at + 1}, ${core.quote(heading)}, is left out: ${why}.`,
      });
      return [];
    };
    if (!convert) return leaveOut(context.warn, 'its unit is not known');
    if (taken.has(metric))
      return leaveOut(known ? context.warn : context.note, 'it names no metric of its own');
    if (!known && !rows.some(({ cells }) => isNumber(cells[at])))
      return leaveOut(context.note, 'it holds no numbers');
    taken.add(metric);
    return { ...column, at };
  });
}

/** The rows that have a time, each with its instant. */
function timedRows(core, table, context) {
  const stampOf = stampReader(table);
  const stamped = table.rows.map((row) => ({ ...row, stamp: stampOf(row.cells) }));
  const dateOrder = context.options.dateOrder ?? dateOrderOf(core, stamped);
  const rows = stamped.map((row) => ({ ...row, ...timeIn(core, row.stamp, dateOrder) }));
  const [timed, untimed] = [rows.filter((row) => 'timeMs' in row), rows.filter((row) => !('timeMs' in row))];

  for (const { stamp, line } of untimed) {
    const remedy = 'Write times as in 2025-06-01T08:00:00Z, or as seconds or milliseconds since 1970.';
    const problem = {
      code: 'CSV_BAD_TIME',
      line,
      message: `${core.quote(stamp)} is not a date and time.`,
      remedy,
    };
    if (timed.length === 0) throw new core.CuelineError(problem);
    context.warn({ ...problem, message: `${problem.message} The row is left out.` });
  }
  const zoneless = timed.find(({ zoned }) => !zoned);
  if (zoneless && !table.columns.some((column) => isClock(column) && /utc/i.test(column.heading))) {
    context.warn({
      code: 'CSV_NO_ZONE',
      line: zoneless.line,
      message: `${core.quote(zoneless.stamp)} names no zone, so times are taken as UTC.`,
      remedy:
        'If they are local, move them with RECORDING:offset=SECONDS, as in log.csv:offset=-7200 for UTC+2.',
    });
  }
  return timed;
}
