import type { Dataset } from '../../data/dataset.ts';
import type { LayerKeys } from '../schema.ts';

/** A layer's data, and its keys as far as they were stated. */
export interface Loaded<Kind extends Dataset['kind']> {
  readonly key: string;
  /** Of its source. */
  readonly name: string;
  readonly keys: LayerKeys<Kind>;
  readonly data: Extract<Dataset, { kind: Kind }>;
}

export type LoadedLayer = Loaded<'volume'> | Loaded<'mesh'> | Loaded<'lines'>;

/** What else is in the scene, which a good default must leave visible. */
export interface Company {
  readonly others: readonly Dataset[];
  /** The layer's place among those of its kind. */
  readonly rank: number;
  /** Whether data came with no scene, so that surfaces too may be made transparent unasked. */
  readonly automatic: boolean;
}
