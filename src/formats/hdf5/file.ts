import { fileError, type InterlumeError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { concatenate } from '../bytes/chunks.ts';
import { type Content, checkHolds, readExactly } from '../bytes/content.ts';
import { loadOnce, Recent } from '../recent.ts';

// What NetCDF-4 uses of HDF5, after the "HDF5 File Format Specification", version 3.0. The HDF5 library cannot wait
// for a ranged read, and so would need all of a file that may be larger than memory.

const PAGE_BYTES = 2 ** 13;
const CACHED_BYTES = 2 ** 25;
const SUPERBLOCK_BYTES = 48;

/** An address or a size with all bits set. */
export const NONE = Infinity;

export class Hdf5File {
  readonly content: Content;
  /** Bytes of an address, and of a length. */
  addressBytes = 8;
  lengthBytes = 8;
  private readonly pages = new Recent<Promise<Uint8Array>>(CACHED_BYTES);

  constructor(content: Content) {
    this.content = content;
  }

  /** Reads the superblock, and gives the address of the root group. */
  async root(): Promise<number> {
    checkHolds(this.content, SUPERBLOCK_BYTES);
    const cursor = (await this.at(0, 128)).skip(8);
    const version = cursor.uint(1);
    if (version > 3) throw this.unread(`a superblock of version ${version}`);
    this.addressBytes = cursor.skip(version < 2 ? 4 : 0).uint(1);
    this.lengthBytes = cursor.uint(1);
    if (![this.addressBytes, this.lengthBytes].every((size) => [2, 4, 8].includes(size)))
      throw this.damaged('superblock');
    const end = cursor.skip([9, 13, 1, 1][version] + 2 * this.addressBytes).address();
    if (end === NONE) throw this.damaged('superblock');
    checkHolds(this.content, end);
    return cursor.skip(version < 2 ? 2 * this.addressBytes : 0).address();
  }

  /** Over metadata, which comes in small pieces and so is read by the page. It ends early where the file does. */
  async at(address: number, length: number): Promise<Cursor> {
    const { name, maxSize } = this.content;
    if (!(address < maxSize && length >= 0)) throw this.damaged('addresses');
    const end = Math.min(address + length, maxSize);
    checkLimit(name, 'bytes of a header', end - address, LIMITS.headerBytes);
    const parts: Uint8Array[] = [];
    for (let start = address - (address % PAGE_BYTES); start < end; start += PAGE_BYTES) {
      const load = (): Promise<Uint8Array> => readExactly(this.content, start, Math.min(PAGE_BYTES, maxSize - start));
      const page = await loadOnce(this.pages, String(start), PAGE_BYTES, load);
      parts.push(page.subarray(Math.max(0, address - start), end - start));
    }
    return new Cursor(this, concatenate(parts));
  }

  /** Gives a check that no structure is met twice, as one would be in a damaged tree. */
  onceOnly(what: string): (address: number) => void {
    const seen = new Set<number>();
    return (address) => {
      if (seen.has(address)) throw this.damaged(what);
      seen.add(address);
    };
  }

  damaged(what: string): InterlumeError {
    return fileError(this.content.name, `is damaged, in its HDF5 ${what}`);
  }

  unread(what: string): InterlumeError {
    return fileError(this.content.name, `has ${what}, which is not read; rewrite it with nccopy -F none`);
  }
}

/** Reads little-endian fields in turn. */
export class Cursor {
  readonly file: Hdf5File;
  readonly bytes: Uint8Array;
  at = 0;

  constructor(file: Hdf5File, bytes: Uint8Array) {
    this.file = file;
    this.bytes = bytes;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  skip(length: number): this {
    if (!(length >= 0 && length <= this.remaining)) throw this.file.damaged('metadata');
    this.at += length;
    return this;
  }

  take(length: number): Uint8Array {
    return this.skip(length).bytes.subarray(this.at - length, this.at);
  }

  part(length: number): Cursor {
    return new Cursor(this.file, this.take(length));
  }

  uint(size: number): number {
    this.skip(size);
    let value = 0;
    for (let byte = 1; byte <= size; byte++) value = 256 * value + this.bytes[this.at - byte];
    return value;
  }

  address(): number {
    return this.orNone(this.file.addressBytes);
  }

  length(): number {
    return this.orNone(this.file.lengthBytes);
  }

  expect(signature: string): this {
    if (String.fromCharCode(...this.take(4)) !== signature) throw this.file.damaged(`${signature} block`);
    return this;
  }

  private orNone(size: number): number {
    const value = this.uint(size);
    return value >= 256 ** size - 1 ? NONE : value;
  }
}
