/** How programs write that there is no value. */
export const isBlank = (cell = '') => /^(|-+|–|—|#?n\/?a|nan|null|none)$/i.test(cell);

const SPELLINGS = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** A cell's number when `decimal` (`point` or `comma`) is the decimal mark; `NaN` for any other text. */
export function numberIn(cell, decimal) {
  const text = cell.replace('−', '-');
  if (!SPELLINGS[decimal].test(text)) return NaN;
  return Number(text.replace(decimal === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '').replace(',', '.'));
}

/**
 * A file's decimal mark. Most numbers show it. Where all are like `1,234`, the delimiter tells what is usual, and
 * a mark that is not the usual one could mean either.
 */
export function decimalOf(core, { rows, delimiter }, indexes) {
  const [usual, other, otherMark] = delimiter === ';' ? ['comma', 'point', '.'] : ['point', 'comma', ','];
  let lead = 0;
  let doubt;
  for (const { cells, line } of rows) {
    for (const cell of indexes.map((at) => cells[at] ?? '').filter((one) => /[.,]/.test(one))) {
      const [asUsual, asOther] = [usual, other].map((decimal) => !Number.isNaN(numberIn(cell, decimal)));
      lead += Number(asUsual) - Number(asOther);
      if (asUsual && asOther && cell.includes(otherMark)) doubt ??= { cell, line };
    }
  }
  if (lead !== 0 || !doubt) return lead < 0 ? other : usual;
  throw new core.CuelineError({
    code: 'CSV_AMBIGUOUS',
    line: doubt.line,
    message: `The mark in ${core.quote(doubt.cell)} may set off decimals or thousands.`,
    remedy: 'Give the decimal mark with --read-option decimal=point or decimal=comma.',
  });
}
