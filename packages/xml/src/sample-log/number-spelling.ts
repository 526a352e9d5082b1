/** How a number was written, and its value if a comma is taken for a decimal point. */
export type Spelling =
  | { readonly kind: 'plain' | 'comma' | 'comma-or-thousands'; readonly value: number }
  | { readonly kind: 'empty' | 'placeholder' | 'unreadable' };

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2},\d{3}$/;
/** What exporters print when a sensor gave nothing. */
const PLACEHOLDER = /^(?:undefined|null|nil|none|nan|n\/a|-+)$/i;
const SPACE = ' '.charCodeAt(0);
const NINE = '9'.charCodeAt(0);

/** The value of an ordinary decimal number; `NaN` if {@link spellingOf} has to look more closely. */
export function plainNumber(text: string): number {
  // `Number` would also take blank text for 0, and `0x1F`, `0b1` and `Infinity` for numbers.
  if (text.length === 0 || text.charCodeAt(0) <= SPACE || (text.length > 1 && text.charCodeAt(1) > NINE))
    return NaN;
  const value = Number(text);
  return Number.isFinite(value) && (value !== 0 || DECIMAL.test(text)) ? value : NaN;
}

/** Classifies the text of a number. */
export function spellingOf(untrimmed: string): Spelling {
  const text = untrimmed.trim();
  if (text === '') return { kind: 'empty' };
  const value = DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!Number.isFinite(value)) return { kind: PLACEHOLDER.test(text) ? 'placeholder' : 'unreadable' };
  return { kind: GROUPED.test(text) ? 'comma-or-thousands' : text.includes(',') ? 'comma' : 'plain', value };
}
