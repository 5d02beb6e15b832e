import { fileError } from '../../data/errors.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = Int8Array.from({ length: 256 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
const PADDING = 0x3d;
const SPACE = 0x20;

/** Unlike `atob`, this needs no string, and reads on after padding, which VTK puts between a header and its data. */
export function decodeBase64(file: string, text: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.floor((3 * text.length) / 4));
  let filled = 0;
  let held = 0;
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = DIGITS[text[at]];
    if (digit >= 0) {
      held = (held << 6) | digit;
      bits += 6;
      if (bits < 8) continue;
      bits -= 8;
      bytes[filled++] = held >> bits;
    } else if (text[at] === PADDING) bits = 0;
    else if (text[at] > SPACE) throw fileError(file, 'its base64 data is damaged');
  }
  return bytes.subarray(0, filled);
}
