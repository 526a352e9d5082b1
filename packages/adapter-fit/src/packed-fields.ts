/**
 * Splits a byte array into 12-bit numbers, low bits first. fit-file-parser gives `null` for each byte of 255, but
 * the field is absent only when all of them are.
 */
export function unpackTwelveBits(bytes: readonly (number | null)[] | undefined): number[] {
  if (!Array.isArray(bytes) || bytes.every((byte) => byte === null)) return [];
  const byte = (index: number) => (bytes[index] as number | null) ?? 0xff;
  return Array.from({ length: Math.floor((bytes.length * 8) / 12) }, (_, index) => {
    const at = Math.floor((index * 12) / 8);
    const pair = byte(at) | (byte(at + 1) << 8);
    return index % 2 === 0 ? pair & 0xfff : pair >> 4;
  });
}

/** The first count at or after `total` whose low 12 bits are these: FIT's accumulated fields roll over. */
export function accumulate(total: number, lowBits: number): number {
  return total + ((lowBits - total) & 0xfff);
}
