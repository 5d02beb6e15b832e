import bzip2 from '@openpgp/seek-bzip';
import { fileError, InterlumeError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { concatenate } from './chunks.ts';
import { Scanner } from './scanner.ts';

const CHUNK_BYTES = 2 ** 16;

/** bzip2 has no useful greatest ratio, so the output grows only as it is decoded. */
export function bunzip2(name: string, packed: Uint8Array, mostBytes: number = LIMITS.bytes): Uint8Array {
  // The library's own input gives zeros for ever once it has run out.
  const scanner = new Scanner(name, packed);
  const input = {
    readByte: (): number => scanner.scalar('uint8', true),
    eof: (): boolean => scanner.remaining === 0,
    read(buffer: Uint8Array, offset: number, length: number): number {
      buffer.set(scanner.take(length), offset);
      return length;
    },
  };

  const chunks: Uint8Array[] = [];
  let size = 0;
  function writeByte(byte: number): void {
    if (size % CHUNK_BYTES === 0) {
      checkLimit(name, 'decompressed bytes', size, mostBytes);
      chunks.push(new Uint8Array(CHUNK_BYTES));
    }
    chunks[chunks.length - 1][size++ % CHUNK_BYTES] = byte;
  }

  try {
    bzip2.decode(input, { writeByte }, true);
  } catch (error) {
    throw error instanceof InterlumeError ? error : fileError(name, 'its bzip2 data is damaged');
  }
  return concatenate(chunks).subarray(0, size);
}
