import { CuelineError, limitError, type Limits, type Problem } from '@cueline/core';
import { FitEncoder } from 'fit-file-parser';
import { isFileHeader } from './file-header.js';
import { fieldRepairs } from './field-repairs.js';
import { walkMessages } from './messages.js';

const SHORT_HEADER = 12;
const CHECKSUM = 2;
/** A longer run of 0x00 or 0xFF at the end is storage that was never written, not a field. */
const BLANK_RUN = 64;
/** A parsed file takes about as much memory as this many messages, even when it is empty. */
const FILE_WEIGHT = 50;
const remedy = 'Copy it from the device again if there should be more.';

/**
 * Splits a chain of FIT files into copies that hold only whole messages under a true header. Left to itself,
 * fit-file-parser refuses the whole of a damaged file, or fills a message that was cut short with false values.
 */
export function soundFiles(
  bytes: Uint8Array,
  limits: Limits,
  warn: (problem: Problem) => void,
): ArrayBuffer[] {
  if (!isFileHeader(bytes, 0)) {
    throw new CuelineError({
      code: 'RECORDING_WRONG_FORMAT',
      message: 'This is not FIT: it does not start with a FIT header.',
      remedy: 'Check that it is the right file.',
    });
  }
  const files: ArrayBuffer[] = [];
  const written = writtenLength(bytes);
  let items = 0;
  // The library holds every message as an object, and a message can be as short as one byte.
  const count = (weight: number, at: number) => {
    if ((items += weight) > limits.items) throw limitError('items', limits, { place: `byte ${at}` });
  };
  let at = 0;
  while (at < written && isFileHeader(bytes, at)) {
    const { start, end, next, fault } = extentOf(bytes, at, written);
    const file = new Uint8Array(SHORT_HEADER + Math.max(0, end - start));
    file.set([SHORT_HEADER, ...bytes.subarray(at + 1, at + SHORT_HEADER)]);
    file.set(bytes.subarray(start, end), SHORT_HEADER);
    const messages = file.subarray(SHORT_HEADER);
    const repairs = fieldRepairs(messages, start, warn);
    count(FILE_WEIGHT, at);
    const walk = walkMessages(messages, {
      definition(layout, index) {
        count(1, start + index);
        repairs.definition(layout, index);
      },
      data(layout, index) {
        count(1, start + index);
        repairs.data(layout, index);
      },
    });
    new DataView(file.buffer).setUint32(4, walk.end, true);
    files.push(file.buffer);

    const place = `byte ${start + walk.end}`;
    if (walk.damaged) {
      warn({
        code: 'FIT_DAMAGED',
        place,
        message: 'The data is damaged here. Only what comes before it was read.',
        remedy,
      });
    } else if (fault === 'unfinished' || walk.end < messages.length) {
      const message = 'The file is cut off. Every whole message before the cut was read.';
      warn({ code: 'RECORDING_CUT_OFF', place, message, remedy });
    } else if (fault === 'checksum') {
      const message = 'The checksum does not match, so some values may be wrong.';
      warn({ code: 'FIT_CHECKSUM', place, message, remedy: 'Copy the file from the device again.' });
    }
    at = next;
  }
  if (bytes.subarray(at).some((byte) => byte !== 0 && byte !== 0xff)) {
    warn({
      code: 'FIT_TRAILING_BYTES',
      place: `byte ${at}`,
      message: 'What follows the recording is not FIT, and is left out.',
      remedy,
    });
  }
  return files;
}

/** Where the messages of the file at `at` lie, and where the next file would start. */
function extentOf(bytes: Uint8Array, at: number, written: number) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = at + view.getUint8(at);
  const end = start + view.getUint32(at + 4, true);
  const next = end + CHECKSUM;
  if (isFileHeader(bytes, end)) return { start, end, next: end, fault: 'unfinished' } as const;
  if (next <= bytes.length) {
    const stored = view.getUint16(end, true);
    const isLast = next >= written || isFileHeader(bytes, next);
    const matches = stored === FitEncoder.calculateCRC(bytes.subarray(at, end));
    if (matches && (isLast || end > start)) return { start, end, next, fault: undefined };
    // Some apps leave the checksum at zero instead of working it out.
    if (isLast && end <= written)
      return { start, end, next, fault: stored === 0 ? undefined : 'checksum' } as const;
  }
  // A device fills in the length when it closes the file, so after a crash it is zero, stale or too large.
  return {
    start,
    end: next > written ? Math.min(end, written) : written,
    next: bytes.length,
    fault: 'unfinished',
  } as const;
}

function writtenLength(bytes: Uint8Array): number {
  const last = bytes.at(-1);
  if (last !== 0 && last !== 0xff) return bytes.length;
  const written = bytes.findLastIndex((byte) => byte !== last) + 1;
  return bytes.length - written >= BLANK_RUN ? written : bytes.length;
}
