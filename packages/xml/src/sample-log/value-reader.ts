import { quote, type Context, type SampleColumn } from '@cueline/core';
import { spellingOf } from './number-spelling.js';

/** One column of a log that holds numbers. */
export interface NumberField {
  readonly name: string;
  /** Its index among a row's values. */
  readonly index: number;
  readonly lineOffset: number;
  /** The samples it goes to; a coordinate has none of its own. */
  readonly samples?: SampleColumn;
}

/** In any other field, "1,234" cannot mean over a thousand. */
const REACHES_THOUSANDS = ['distance', 'altitude', 'power'];

/** Reads or reports the numbers that are not written in the ordinary way. */
export class ValueReader {
  private usesCommas = false;
  private readonly undecided: { field: NumberField; timeMs: number; value: number; line: number }[] = [];

  constructor(private readonly context: Pick<Context, 'warn' | 'note'>) {}

  /** The value of `text` in the row at `rowLine`, or `NaN` if there is none to use now. */
  read(text: string, field: NumberField, timeMs: number, rowLine: number): number {
    const spelling = spellingOf(text);
    const line = rowLine + field.lineOffset;
    if ('value' in spelling) {
      if (spelling.kind === 'plain' || this.usesCommas) return spelling.value;
      if (spelling.kind === 'comma' || !REACHES_THOUSANDS.includes(field.name)) {
        this.usesCommas = true;
        const message = `The ${field.name} ${quote(text.trim())} has a comma. Commas are read as decimal points.`;
        this.context.note({ code: 'RECORDING_DECIMAL_COMMA', line, message });
        return spelling.value;
      }
      this.undecided.push({ field, timeMs, value: spelling.value, line });
    } else if (spelling.kind === 'placeholder') {
      const message = `The ${field.name} is ${quote(text.trim())}, which is read as no value.`;
      this.context.note({ code: 'RECORDING_NO_VALUE', line, message });
    } else if (spelling.kind === 'unreadable') {
      this.context.warn({
        code: 'RECORDING_BAD_NUMBER',
        line,
        message: `The ${field.name} ${quote(text.trim())} is not a number, and is left out.`,
        remedy: 'Write it like 1234.5, with no unit and no grouping of digits.',
      });
    }
    return NaN;
  }

  /** Settles values such as "1,234": they are decimals if any other number in the file has a decimal comma. */
  finish(): void {
    for (const { field, timeMs, value, line } of this.undecided) {
      if (this.usesCommas) {
        field.samples?.add(timeMs, value);
        continue;
      }
      const text = value.toFixed(3).replace('.', ',');
      this.context.warn({
        code: 'RECORDING_AMBIGUOUS_NUMBER',
        line,
        message: `The ${field.name} "${text}" could be ${value} or ${text.replace(',', '')}, and is left out.`,
        remedy: 'Write it with a decimal point and no grouping of digits.',
      });
    }
  }
}
