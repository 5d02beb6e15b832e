import type { NumberArray } from '../../data/arrays.ts';

/** An array of the type that the parts have, or of float64 if their types differ. */
export function roomFor<Values extends NumberArray>(parts: readonly Values[], length: number): Values | Float64Array {
  const type = parts[0].constructor as new (length: number) => Values;
  return parts.every((part) => part.constructor === type) ? new type(length) : new Float64Array(length);
}

/** One or more arrays, end to end. */
export function joined<Values extends NumberArray>(parts: readonly Values[]): Values {
  if (parts.length === 1) return parts[0];
  return filledWith(parts, roomFor(parts, lengthOf(parts)) as Values);
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  return chunks.length === 1 ? chunks[0] : filledWith(chunks, new Uint8Array(lengthOf(chunks)));
}

function lengthOf(parts: readonly NumberArray[]): number {
  return parts.reduce((total, part) => total + part.length, 0);
}

function filledWith<Values extends NumberArray>(parts: readonly NumberArray[], whole: Values): Values {
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

export function* piecesOf(bytes: Uint8Array, length: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

/** Not every browser can iterate over a stream by itself. */
export async function* streamChunks(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a failed stream only repeats the error that is already on its way.
    reader.cancel().catch(() => {});
  }
}
