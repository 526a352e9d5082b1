import { existsSync } from 'node:fs';
import { commonFlags } from './groups.js';

/** Whether a word is meant as a command, rightly spelt or not: it is bare, and names no file. */
export const isCommandWord = (word = ''): boolean => /^[a-z]+$/.test(word) && !existsSync(word);

/** Moves a command to the front when only the flags of every command stand before it. */
export function commandFirst(args: readonly string[]): readonly string[] {
  const flags = commonFlags();
  for (let at = 0; at < args.length; at++) {
    const word = args[at] ?? '';
    const [name, joinedValue] = word.split('=');
    const flag = flags.find(({ long, short }) => name === long || name === short);
    if (!flag) return isCommandWord(word) ? [word, ...args.toSpliced(at, 1)] : args;
    if (flag.required && joinedValue === undefined) at++;
  }
  return args;
}
