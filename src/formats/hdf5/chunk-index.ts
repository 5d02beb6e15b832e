import { product } from '../bytes/numbers.ts';
import { offsetOf, stridesOf } from '../bytes/strided.ts';
import { loadOnce, Recent } from '../recent.ts';
import { readOldNode, readRecords } from './btree.ts';
import { extensibleArray, fixedArray } from './chunk-arrays.ts';
import { type Cursor, type Hdf5File, NONE } from './file.ts';
import type { Dataspace } from './types.ts';

interface StoredChunk {
  /** `NONE` where it was never written. */
  readonly address: number;
  readonly bytes: number;
  /** Bit `n` is set where filter `n` was passed over. */
  readonly skipped: number;
}

/** `index` counts chunks. */
type Find = (index: readonly number[]) => Promise<StoredChunk | undefined>;

export interface Chunking {
  readonly shape: readonly number[];
  /** Whether chunks that reach past the array's edge are stored without filters. */
  readonly plainEdges: boolean;
  readonly find: Find;
}

const INDEX = { single: 1, implicit: 2, fixedArray: 3, extensibleArray: 4, btree: 5 };
const CACHED_NODES = 256;

/** From a layout message of version 3 or later, after its class. */
export async function chunkingIn(
  layout: Cursor,
  version: number,
  { most }: Dataspace,
  size: number,
): Promise<Chunking> {
  const { file } = layout;
  const flags = version > 3 ? layout.uint(1) : 0;
  const rank = layout.uint(1) - 1;
  const oldTree = version > 3 ? NONE : layout.address();
  const width = version > 3 ? layout.uint(1) : 4;
  const shape = most.map(() => layout.uint(width));
  if (rank !== most.length || rank === 0 || shape.includes(0) || layout.uint(width) !== size)
    throw file.damaged('chunks');
  const chunks = most.map((length, axis) => Math.ceil(length / shape[axis]));
  const find =
    version > 3 ? await finderIn(layout, flags, chunks, product(shape) * size) : oldFinder(file, oldTree, shape);
  return { shape, plainEdges: (flags & 1) !== 0, find };
}

async function finderIn(layout: Cursor, flags: number, chunks: readonly number[], bytes: number): Promise<Find> {
  const { file } = layout;
  const kind = layout.uint(1);
  const sole =
    kind === INDEX.single && flags & 2 ? { bytes: layout.length(), skipped: layout.uint(4) } : { bytes, skipped: 0 };
  const address = layout.skip([0, 0, 0, 1, 5, 6][kind] ?? 0).address();
  if (address === NONE) return async () => undefined;
  /** An entry has a size and a mask only where chunks are filtered. `after` is what else it holds. */
  const chunkIn = (entry: Cursor, after = 0): StoredChunk => {
    const at = entry.address();
    if (entry.remaining === after) return { address: at, bytes, skipped: 0 };
    return { address: at, bytes: entry.uint(entry.remaining - after - 4), skipped: entry.uint(4) };
  };
  if (kind === INDEX.btree) {
    const all = new Map<string, StoredChunk>();
    for (const record of await readRecords(file, address)) {
      const chunk = chunkIn(record, 8 * chunks.length);
      all.set(chunks.map(() => record.uint(8)).join(), chunk);
    }
    return async (index) => all.get(index.join());
  }
  // An unlimited axis counts as the slowest.
  const strides = stridesOf(chunks.map((count) => (count === NONE ? 1 : count)));
  if (chunks.includes(NONE)) strides[chunks.indexOf(NONE)] = product(chunks.filter((count) => count !== NONE));
  if (kind === INDEX.single) return async () => ({ address, ...sole });
  if (kind === INDEX.implicit)
    return async (index) => ({ address: address + offsetOf(index, strides) * bytes, ...sole });
  if (kind !== INDEX.fixedArray && kind !== INDEX.extensibleArray) throw file.damaged('index of chunks');
  const entryAt = await (kind === INDEX.fixedArray ? fixedArray : extensibleArray)(file, address);
  return async (index) => {
    const entry = await entryAt(offsetOf(index, strides));
    return entry && chunkIn(entry);
  };
}

interface Node {
  readonly level: number;
  readonly children: readonly (StoredChunk & { readonly index: readonly number[] })[];
}

function oldFinder(file: Hdf5File, root: number, shape: readonly number[]): Find {
  const nodes = new Recent<Promise<Node>>(CACHED_NODES);
  async function load(address: number): Promise<Node> {
    const { level, entries } = await readOldNode(file, address, 8 * (shape.length + 2));
    const children = entries.map(({ key, child }) => ({
      address: child,
      bytes: key.uint(4),
      skipped: key.uint(4),
      index: shape.map((side) => key.uint(8) / side),
    }));
    return { level, children };
  }
  return async (index) => {
    for (let address = root, above = Infinity; address !== NONE; ) {
      const { level, children } = await loadOnce(nodes, String(address), 1, () => load(address));
      if (level >= above) throw file.damaged('B-tree');
      const child = children.findLast((other) => compare(other.index, index) <= 0);
      if (!child || level === 0) return child && compare(child.index, index) === 0 ? child : undefined;
      [address, above] = [child.address, level];
    }
    return undefined;
  };
}

function compare(a: readonly number[], b: readonly number[]): number {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return a[axis] - b[axis];
  return 0;
}
