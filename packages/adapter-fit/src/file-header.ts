/** Whether a FIT file header starts at `at`: its own size, then `.FIT` at byte 8. */
export function isFileHeader(bytes: Uint8Array, at: number): boolean {
  return (bytes[at] ?? 0) >= 12 && String.fromCharCode(...bytes.subarray(at + 8, at + 12)) === '.FIT';
}
