type Utf16 = 'utf-16le' | 'utf-16be';

const LONGEST_QUOTE = 40;
const MOST_QUOTED = 20;
const SHORT_TEXT = 40;

/** How the text of a web page begins. */
export const WEB_PAGE = /^\s*<(!doctype html|html|head|body)/i;

/**
 * Which UTF-16 the bytes are in, if any. Without a mark, the zero byte of an ASCII first character gives it away.
 * Later bytes prove nothing: 16-bit voxels after a short header look just the same.
 */
export function utf16Of(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length < 2 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[1] === 0 ? 'utf-16le' : 'utf-16be';
}

/** The length of the UTF-8 byte-order mark that the bytes begin with, or 0. */
export function utf8MarkLength(bytes: Uint8Array): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark. What is neither is taken as Windows-1252. */
export function decodeText(bytes: Uint8Array, onGuess?: () => void): string {
  const declared = utf8MarkLength(bytes) ? 'utf-8' : utf16Of(bytes);
  try {
    return new TextDecoder(declared ?? 'utf-8', { fatal: !declared }).decode(bytes);
  } catch {
    onGuess?.();
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** As `decodeText`, of a stretch. Short ASCII is spelled out, which is far faster for keywords and long numbers. */
export function textBetween(bytes: Uint8Array, start: number, end: number): string {
  let spelled = '';
  for (let at = start; at < end && end - start <= SHORT_TEXT && bytes[at] < 0x80; at++) {
    spelled += String.fromCharCode(bytes[at]);
  }
  return spelled.length === end - start ? spelled : decodeText(bytes.subarray(start, end));
}

/** Makes text from a file fit for a one-line message. */
export function printable(text: string, longest = LONGEST_QUOTE): string {
  return text.slice(0, longest).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?') + (text.length > longest ? '…' : '');
}

export function quote(text: string): string {
  return `"${printable(text)}"`;
}

/** The first names of a list, with a sign where more follow. */
export function quoteSome(names: readonly string[]): string {
  return names.slice(0, MOST_QUOTED).map(quote).join(', ') + (names.length > MOST_QUOTED ? ', …' : '');
}

/** Whether the bytes at an offset are those of a signature, which has a character for each. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, at) => bytes[offset + at] === character.charCodeAt(0));
}

export function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** Such as "1 line" or "1,200 lines". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Undoes `%20` and its like. Text with a stray `%` stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
