const CLEAR = 256;
const END = 257;
const CODES = 4096;

/** No code stands for more bytes than there are codes, and none is shorter than 9 bits. */
const LZW_RATIO = 3641;

/** TIFF 6.0, section 13. Gives `size` bytes, or fewer where the data ends or is damaged. */
export function decodeLzw(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(size, LZW_RATIO * packed.length));
  // Each code's string is in the output already, so the table needs only its place.
  const [starts, lengths] = [new Uint32Array(CODES), new Uint16Array(CODES)];
  let filled = 0;
  let next = END;
  let held = 0;
  for (let at = 0, heldBits = 0; filled < bytes.length; ) {
    // Codes widen one entry early.
    const width = Math.min(Math.max(32 - Math.clz32(next + 1), 9), 12);
    for (; heldBits < width && at < packed.length; heldBits += 8) held = (held << 8) | packed[at++];
    heldBits -= width;
    const code = (held >>> heldBits) & ((1 << width) - 1);
    if (heldBits < 0 || code === END || code > next) break;
    if (code === CLEAR) {
      next = END;
      continue;
    }
    const start = filled;
    if (code < CLEAR) bytes[filled++] = code;
    else for (let from = starts[code], end = from + lengths[code]; from < end; from++) bytes[filled++] = bytes[from];
    // The next entry is this string and the first byte of the one that follows.
    next++;
    starts[next] = start;
    lengths[next] = filled - start + 1;
  }
  return bytes.subarray(0, filled);
}
