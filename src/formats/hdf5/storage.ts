import { checkLimit, LIMITS } from '../../data/limits.ts';
import { heldContent, readExactly } from '../bytes/content.ts';
import { product } from '../bytes/numbers.ts';
import { advance, copyBytes, offsetOf, readStrided, type Slab, stridesOf } from '../bytes/strided.ts';
import { loadOnce, Recent } from '../recent.ts';
import { type Chunking, chunkingIn } from './chunk-index.ts';
import { type Hdf5File, NONE } from './file.ts';
import { filtersIn, unfilter } from './filters.ts';
import type { Messages } from './messages.ts';
import type { Dataspace } from './types.ts';

/** An array in a file, whose elements take `size` bytes. */
export interface StoredArray {
  readonly file: Hdf5File;
  readonly messages: Messages;
  readonly space: Dataspace;
  readonly size: number;
}

/** Gives the packed bytes of a slab. */
export type ReadSlab = (slab: Slab) => Promise<Uint8Array>;

const LAYOUT = { compact: 0, contiguous: 1, chunked: 2 };
const CHUNKS_AT_ONCE = 8;
/** Slices are asked for one after another, and often lie in the same chunks. */
const CACHED_BYTES = 2 ** 27;
const caches = new WeakMap<Hdf5File, Recent<Promise<Uint8Array>>>();

export async function slabReader(array: StoredArray): Promise<ReadSlab> {
  const { file, messages, space, size } = array;
  const [layout] = messages('layout');
  const [version, kind] = [layout.uint(1), layout.uint(1)];
  if (version < 3 || version > 5) throw file.unread(`a layout of version ${version}`);
  if (kind > LAYOUT.chunked || messages('externalFiles').length) throw file.unread('an array that lies in other files');
  if (kind === LAYOUT.chunked) return chunkReader(array, await chunkingIn(layout, version, space, size));
  const content = kind === LAYOUT.compact ? heldContent(file.content.name, layout.take(layout.uint(2))) : file.content;
  const offset = kind === LAYOUT.compact ? 0 : layout.address();
  const strides = stridesOf(space.shape, size);
  return async (slab) => (offset === NONE ? blank(array, slab) : readStrided(content, { offset, strides, size }, slab));
}

/** A slab of the fill value, which stands where nothing was written. */
function blank({ file, messages, size }: StoredArray, { count }: Slab): Uint8Array {
  const length = product(count) * size;
  checkLimit(file.content.name, 'bytes of one variable', length, LIMITS.bytes);
  const bytes = new Uint8Array(length);
  const [fill] = messages('fill');
  const isDefined = fill && (fill.uint(1) < 3 ? fill.skip(2).uint(1) : fill.uint(1) & 0x20);
  if (length === 0 || !isDefined || fill.uint(4) !== size) return bytes;
  bytes.set(fill.take(size));
  for (let filled = size; filled < length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}

function chunkReader(array: StoredArray, { shape, plainEdges, find }: Chunking): ReadSlab {
  const { file, messages, space, size } = array;
  const filters = messages('filters').flatMap(filtersIn);
  const length = product(shape) * size;
  const strides = stridesOf(shape, size);
  const cache = caches.get(file) ?? new Recent<Promise<Uint8Array>>(CACHED_BYTES);
  caches.set(file, cache);

  async function copyChunk(index: readonly number[], slab: Slab, bytes: Uint8Array): Promise<void> {
    const chunk = await find(index);
    if (!chunk || chunk.address === NONE) return;
    const corner = index.map((at, axis) => at * shape[axis]);
    const start = corner.map((at, axis) => Math.max(at, slab.start[axis]));
    const count = corner.map(
      (at, axis) => Math.min(at + shape[axis], slab.start[axis] + slab.count[axis]) - start[axis],
    );
    const inChunk = start.map((at, axis) => at - corner[axis]);
    const inSlab = start.map((at, axis) => at - slab.start[axis]);
    const target = { bytes, strides: stridesOf(slab.count, size), start: inSlab };
    const isEdge = corner.some((at, axis) => at + shape[axis] > space.shape[axis]);
    const applied = plainEdges && isEdge ? [] : filters.filter((_, at) => !(chunk.skipped & (1 << at)));
    if (applied.length === 0) {
      const part = await readStrided(file.content, { offset: chunk.address, strides, size }, { start: inChunk, count });
      copyBox({ bytes: part, strides: stridesOf(count, size), start: count.map(() => 0) }, target, count);
      return;
    }
    checkLimit(file.content.name, 'bytes of a chunk', length, LIMITS.chunkBytes);
    const whole = await loadOnce(cache, `${chunk.address} ${length}`, length, async () =>
      unfilter(file, await readExactly(file.content, chunk.address, chunk.bytes), applied, size, length),
    );
    copyBox({ bytes: whole, strides, start: inChunk }, target, count);
  }

  return async (slab) => {
    const bytes = blank(array, slab);
    const start = slab.start.map((at, axis) => Math.floor(at / shape[axis]));
    const count = start.map((first, axis) => Math.ceil((slab.start[axis] + slab.count[axis]) / shape[axis]) - first);
    const index = [...start];
    let more = bytes.length > 0;
    async function work(): Promise<void> {
      while (more) {
        const taken = [...index];
        more = advance(index, { start, count });
        await copyChunk(taken, slab, bytes).catch((error) => {
          more = false;
          throw error;
        });
      }
    }
    await Promise.all(Array.from({ length: length > CACHED_BYTES / CHUNKS_AT_ONCE ? 2 : CHUNKS_AT_ONCE }, work));
    return bytes;
  };
}

interface Place {
  readonly bytes: Uint8Array;
  readonly strides: readonly number[];
  readonly start: readonly number[];
}

function copyBox(from: Place, to: Place, count: readonly number[]): void {
  const last = count.length - 1;
  const index = count.map(() => 0);
  const box = { start: [...index], count };
  const [source, target] = [from, to].map(({ start, strides }) => offsetOf(start, strides));
  do {
    copyBytes(
      from.bytes,
      source + offsetOf(index, from.strides),
      to.bytes,
      target + offsetOf(index, to.strides),
      count[last] * to.strides[last],
    );
  } while (advance(index, box, last));
}
