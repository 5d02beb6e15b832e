import { fileError, messageOf } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import type { ByteSource } from '../formats/source.ts';
import { decodeText, printable } from '../formats/text.ts';

/** By its extension, or since no data format begins with a brace. */
export async function isSceneFile(source: ByteSource): Promise<boolean> {
  return /\.json([?#].*)?$/i.test(source.name) || /^\s*\{\s*"/.test(decodeText(await source.read(0, 256)));
}

export async function readSceneFile(source: ByteSource): Promise<unknown> {
  checkLimit(source.name, 'bytes of scene', source.size, LIMITS.headerBytes);
  const text = decodeText(await source.read(0, source.size));
  if (!text.trim()) throw fileError(source.name, 'is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error)
      .replace(/\s+/g, ' ')
      .replace(/(?: in JSON)? at position (\d+).*/, (_, position) => ` ${placeOf(text, Number(position))}`);
    throw fileError(source.name, `is not valid JSON: ${printable(cause, 160)}`);
  }
}

function placeOf(text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  return `at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
