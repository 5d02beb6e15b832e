import { concatenate } from './chunks.ts';
import { bytesOf } from './numbers.ts';

/** Decodes one block of LZ4, unless it is damaged or holds more than `size` bytes. */
export async function decodeLz4Block(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  const { default: Lz4 } = await import('numcodecs/lz4');
  // numcodecs puts the size before the block.
  const framed = concatenate([bytesOf(Uint32Array.of(size)), packed]);
  return Promise.resolve(Lz4.fromConfig({ id: 'lz4' }).decode(framed)).catch(() => undefined);
}
