import type { Range } from '../../data/arrays.ts';
import type { ChunkCache } from '../../data/chunk-cache.ts';
import { readBox } from '../../data/read-box.ts';
import { vec3 } from '../../math/vec3.ts';
import { type Blocks, blocksOf } from '../media/blocks.ts';
import type { Visibility } from '../media/visibility.ts';
import type { VoxelNeed } from '../media/voxels/access.ts';
import type { Encoding } from '../media/voxels/encoding.ts';
import { type Voxels, voxelAt } from '../media/voxels/quads.ts';
import { type BrickLayout, edgeOf } from './layout.ts';
import type { BrickPool } from './pool.ts';

/** Blocks along the edge of a brick's skip map, as in `bricked.wesl`. */
export const BLOCKS = 8;

const MOST_LEARNT_RANGES = 2 ** 20;

export interface LoadedBrick {
  readonly voxels: Voxels;
  readonly blocks: Blocks;
}

/** One volume's bricks on the host: where they come from, and what is known of their values. */
export class BrickedVolume {
  readonly layout: BrickLayout;
  readonly encoding: Encoding;
  readonly pool: BrickPool;
  shows: Visibility;
  private readonly labels: boolean;
  /** Of the bricks that were read. They outlast a transfer function, so no empty brick is read twice. */
  private readonly learnt = new Map<number, Range>();

  constructor(layout: BrickLayout, pool: BrickPool, { encoding, shows, labels = false }: VoxelNeed) {
    this.labels = labels;
    this.layout = layout;
    this.encoding = encoding;
    this.pool = pool;
    this.shows = shows;
  }

  get blockSide(): number {
    return Math.ceil(this.layout.shape.size / BLOCKS);
  }

  owns(id: number): boolean {
    return id >= this.layout.firstId && id < this.layout.endId;
  }

  learntIds(): Iterable<number> {
    return this.learnt.keys();
  }

  knownEmpty(id: number): boolean {
    const range = this.learnt.get(id);
    return range !== undefined && !this.shows(...range);
  }

  /** Dynamic rebricking (Fogal and others 2013, section 5.2.2). Undefined for a brick in which nothing shows. */
  async load(id: number, cache: ChunkCache): Promise<LoadedBrick | undefined> {
    const { source, shape } = this.layout;
    const { level, first } = this.layout.placeOf(id);
    if (!this.learnt.has(id) && source.rangeOf) {
      const { dims } = source.levels[level];
      const [low, high] = [shape.margin, shape.margin + shape.size].map((offset) =>
        vec3((axis) => voxelAt(first[axis] + offset, dims[axis])),
      );
      this.learn(id, await source.rangeOf(level, low, high));
    }
    if (this.knownEmpty(id)) return undefined;

    const dims = vec3(() => edgeOf(shape));
    const read = await readBox(source.levels[level], first, dims, (index) => cache.get(source, level, index));
    if (typeof read === 'number') this.learn(id, Number.isNaN(read) ? [Infinity, -Infinity] : [read, read]);
    if (this.knownEmpty(id)) return undefined;

    const voxels = { dims, values: typeof read === 'number' ? new Float64Array(dims[0] ** 3).fill(read) : read };
    const blocks = blocksOf(voxels, this.labels, shape.margin, this.blockSide, [BLOCKS, BLOCKS, BLOCKS]);
    this.learn(id, blocks.range);
    return this.knownEmpty(id) ? undefined : { voxels, blocks };
  }

  private learn(id: number, range: Range): void {
    if (this.learnt.size >= MOST_LEARNT_RANGES) this.learnt.clear();
    this.learnt.set(id, range);
  }
}
