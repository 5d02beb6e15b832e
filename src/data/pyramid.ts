import type { Vec3 } from '../math/vec3.ts';
import type { NumberArray, NumberType, Range } from './arrays.ts';
import type { GridLayout } from './grid.ts';

/** One resolution of a pyramid. Its voxel `i` is centred at index `origin + step · i` of the finest level. */
export interface Level {
  readonly dims: Vec3;
  readonly step: Vec3;
  readonly origin: Vec3;
  /** The voxels along each axis that are read together. Of a sharded array, its inner chunks. */
  readonly chunkDims: Vec3;
}

export interface Chunk {
  /** The whole of `chunkDims` with x fastest, also at an edge; or one number, where no chunk is stored. */
  readonly values: NumberArray | number;
  /** As stored, before decoding. */
  readonly bytesRead: number;
}

/** One scalar volume that is read piece by piece. Its layout is that of the finest level. */
export interface Pyramid extends GridLayout {
  readonly kind: 'volume';
  /** For messages. */
  readonly name: string;
  readonly type: NumberType;
  /** The finest first. */
  readonly levels: readonly Level[];
  /** `index` counts chunks. Any number of reads may be under way at once. Nothing is cached. */
  readChunk(level: number, index: Vec3): Promise<Chunk>;
  /**
   * A range that holds the stored values of all voxels from `first` to `last`, where the pyramid tells one without
   * those voxels being read. NaN is left out, and a range of no values has a low above its high.
   */
  rangeOf?(level: number, first: Vec3, last: Vec3): Promise<Range>;
}

/** How a file's metadata would have a channel shown. */
export interface Channel {
  readonly name?: string;
  /** Of its real values, such as `m/s`. */
  readonly unit?: string;
  /** Red, green and blue from 0 to 1. */
  readonly color?: Vec3;
  /** The real values from nothing to full brightness. */
  readonly window?: Range;
  readonly active: boolean;
}
