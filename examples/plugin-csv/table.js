import { CsvError, parse } from 'csv-parse/sync';
import { columnOf, isClock } from './columns.js';

const DELIMITERS = [',', ';', '\t'];
/** How far down the header may be. */
const HEAD_LINES = 100;
const LENIENT = { relax_column_count: true, relax_quotes: true, trim: true, record_delimiter: '\n' };

/** The columns of a log, and its rows of cells, each with its line. */
export function tableOf(core, text) {
  const header = headerOf(text.split('\n', HEAD_LINES));
  if (!header) {
    throw new core.CuelineError({
      code: 'CSV_NO_HEADER',
      message: `None of the first ${HEAD_LINES} lines names a time column and another.`,
      remedy: 'Add a header such as "time,heart rate", separated by commas, semicolons or tabs.',
    });
  }
  const { delimiter, cells, linesAbove, offset } = header;
  const rows = rowsOf(core, text.slice(offset), delimiter, linesAbove).filter(
    // Logs that were joined end to end repeat their header.
    (row) => row.cells.some(Boolean) && String(row.cells) !== String(cells),
  );
  const units = rows[0]?.cells.some((cell) => /^[+-]?\d+([^/]|$)|^\d\d/.test(cell))
    ? []
    : (rows.shift()?.cells ?? []);
  return {
    delimiter,
    rows,
    line: linesAbove + 1,
    columns: cells.map((cell, at) => columnOf(cell, units[at])),
  };
}

/** Of the lines that name a time, the one with the most known columns: a title may say "Time" or "Date" too. */
function headerOf(lines) {
  let best;
  let offset = 0;
  for (const [linesAbove, line] of lines.entries()) {
    for (const delimiter of DELIMITERS.filter((one) => line.includes(one))) {
      // A heading may be wrapped inside its quotes.
      const cells = firstRow(lines.slice(linesAbove, linesAbove + 20).join('\n'), delimiter);
      const columns = cells.filter((cell) => /^\P{N}*\p{L}/u.test(cell)).map((cell) => columnOf(cell));
      const score = columns.filter(({ known }) => known).length * 1000 + columns.length;
      if (columns.length > 1 && columns.some(isClock) && score > (best?.score ?? 0))
        best = { delimiter, cells, linesAbove, offset, score };
    }
    offset += line.length + 1;
  }
  return best;
}

function firstRow(text, delimiter) {
  try {
    return parse(text, { ...LENIENT, delimiter, to: 1 })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return []; // A title need not be valid CSV.
    throw error;
  }
}

function rowsOf(core, text, delimiter, linesAbove) {
  try {
    return parse(text, {
      ...LENIENT,
      delimiter,
      on_record: (cells, { lines }) => ({ cells, line: linesAbove + lines }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new core.CuelineError({
      code: 'CSV_SYNTAX',
      line: linesAbove + error.lines,
      message: 'A quoted cell on this line or above is not closed where it should be.',
      remedy: 'Close the quotes, and write a quote inside a cell twice.',
    });
  }
}
