import type { Head } from '@cueline/core';

/** Sound and stills come in the same boxes as movies. */
const OTHER_BRANDS = /^(?:M4[ABP] |F4[AB] |hei[cxms]|mif1|avif|crx )$/;

/** Whether a file starts like an MP4 or QuickTime movie. */
export function sniffMovie({ bytes }: Head): boolean {
  const letters = (start: number): string => String.fromCharCode(...bytes.subarray(start, start + 4));
  // A box that starts with a zero byte is smaller than 16 MiB, and no text starts so.
  if (letters(4) === 'ftyp') return bytes[0] === 0 && !OTHER_BRANDS.test(letters(8));
  // QuickTime files from before 2004 or so have no `ftyp`.
  return letters(4) === 'mdat' || (bytes[0] === 0 && ['moov', 'wide', 'free', 'skip'].includes(letters(4)));
}
