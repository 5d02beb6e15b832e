import { fileError } from '../data/errors.ts';
import type { ByteSource } from './source.ts';

/** Bytes that are already in memory. `siblings` holds the files that this one names, by their relative paths. */
export function memorySource(
  name: string,
  bytes: Uint8Array,
  siblings: Readonly<Record<string, Uint8Array>> = {},
): ByteSource {
  return {
    name,
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
    async sibling(path: string): Promise<ByteSource> {
      const key = path.replace(/^\.\//, '');
      if (!Object.hasOwn(siblings, key)) throw fileError(path, 'no such file');
      return memorySource(key, siblings[key], siblings);
    },
  };
}
