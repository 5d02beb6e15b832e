/** Two bytes give at most 128. */
const RUN_LENGTH_RATIO = 64;

/** PackBits, of TIFF and of DICOM's RLE. Gives `size` bytes, or fewer where the data ends. */
export function unpackRuns(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(size, RUN_LENGTH_RATIO * packed.length));
  let filled = 0;
  for (let at = 0; at + 1 < packed.length && filled < bytes.length; ) {
    const code = packed[at++];
    if (code < 128) {
      const run = packed.subarray(at, at + Math.min(code + 1, bytes.length - filled));
      bytes.set(run, filled);
      at += code + 1;
      filled += run.length;
    } else if (code > 128) {
      bytes.fill(packed[at++], filled, filled + 257 - code);
      filled += 257 - code;
    }
  }
  return bytes.subarray(0, filled);
}
