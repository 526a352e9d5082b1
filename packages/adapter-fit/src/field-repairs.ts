import type { Problem } from '@cueline/core';
import type { MessageVisitor } from './messages.js';

const RECORD = 20;
const FIELD_DESCRIPTION = 206;
const FIELD_NAME = 3;
const [SINT8, UINT8, UINT16, SINT32, UINT32, BYTE] = [1, 2, 4, 5, 6, 13];

/** The fields of a record that are read, by number, with the base types in which fit-file-parser decodes them. */
const RECORD_FIELDS = new Map<number, [name: string, ...types: number[]]>([
  [0, ['latitude', SINT32]],
  [1, ['longitude', SINT32]],
  [2, ['altitude', UINT16]],
  [3, ['heart rate', UINT8, BYTE]],
  [4, ['cadence', UINT8, BYTE]],
  [5, ['distance', UINT32]],
  [6, ['speed', UINT16]],
  [7, ['power', UINT16]],
  [13, ['temperature', SINT8, UINT8]],
  [73, ['enhanced speed', UINT32]],
  [78, ['enhanced altitude', UINT32]],
  [253, ['time', UINT32]],
]);

/** Guards against two silent losses in fit-file-parser, in `messages`, which begin at byte `start` of the file. */
export function fieldRepairs(
  messages: Uint8Array,
  start: number,
  warn: (problem: Problem) => void,
): MessageVisitor {
  return {
    // It passes over a field whose type is not the profile's.
    definition({ kind, fields }, at) {
      for (const { number, baseType } of kind === RECORD ? fields : []) {
        const field = RECORD_FIELDS.get(number);
        if (!field || field.includes(baseType)) continue;
        warn({
          code: 'FIT_FIELD_TYPE',
          place: `byte ${start + at}`,
          message: `The ${field[0]} is stored in a type that FIT does not allow for it, and is left out.`,
          remedy: 'Export the activity as TCX or GPX instead.',
        });
      }
    },
    // It lets a developer field named `speed`, in whatever unit, replace the device's. Profile names start with a
    // small letter, so a capital keeps the two apart.
    data({ kind, fields }, at) {
      const name =
        kind === FIELD_DESCRIPTION ? fields.find(({ number }) => number === FIELD_NAME) : undefined;
      if (!name?.size) return;
      const index = at + 1 + name.offset;
      const initial = String.fromCharCode(messages[index] ?? 0);
      if (/[a-z]/.test(initial)) messages[index] = initial.toUpperCase().charCodeAt(0);
    },
  };
}
