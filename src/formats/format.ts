import type { NumberArray, NumberType } from '../data/arrays.ts';
import type { Lines, Mesh } from '../data/geometry.ts';
import type { GridLayout } from '../data/grid.ts';
import type { Channel, Pyramid } from '../data/pyramid.ts';

export interface GridHeader extends GridLayout {
  readonly type: NumberType;
  /** Scalar volumes in the file: time steps times channels. */
  readonly volumes: number;
  /** Where the file tells channels from time steps. Volume `v` is channel `v % channels.length`. */
  readonly channels?: readonly Channel[];
}

/** A volume file of which only the header has been read. */
export interface GridReader {
  readonly kind: 'volume';
  readonly header: GridHeader;
  /** Stored values of `count` slices from slice `first`. Reading in rising order costs one pass over the file. */
  readSlab(first: number, count: number, volume?: number): Promise<NumberArray>;
  /** Of a chunked store, which is drawn without being read whole. */
  pyramid?(volume: number): Pyramid;
}

export type Opened = GridReader | Mesh | Lines;
