import type { Lines, Mesh } from '../../data/geometry.ts';
import type { Derived } from '../../derive/remember.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import type { DerivedKeys, DerivedType } from '../schema/derived.ts';
import type { LayerKeys } from '../schema.ts';
import type { LayerSource, Sources } from '../sources.ts';

/** What all derived layers are given. */
export interface Context {
  readonly key: string;
  /** The first, where there is one for each component. */
  readonly source: LayerSource;
  readonly sources: Sources;
  readonly keys: { readonly field?: string; readonly space?: 'LPS'; readonly time?: number; readonly level?: number };
  /** The factor by which the scene will stretch the z of geographic parts. */
  readonly stretch: number;
  /** Opens the value of a `source` key within the layer. `at` is that key's path from the layer. */
  open(source: string, at: string): Promise<LayerSource>;
}

export interface Request<Type extends DerivedType> extends Context {
  readonly keys: DerivedKeys<Type>;
}

/** The keys of the layer that draws a part, where they differ from those that were stated. */
export type LookKeys = Partial<Omit<LayerKeys<'lines'>, 'type'> | Omit<LayerKeys<'mesh'>, 'type'>> & Settled;

/** What the data decided where the scene was silent. A film holds it still. */
interface Settled {
  readonly iso?: number;
  readonly size?: number;
  readonly magnitude?: number;
}

export interface Drawing extends Derived<Mesh | Lines>, Pick<LoadedLayer, 'caption' | 'legend'> {
  /** One for each part. */
  readonly looks: readonly LookKeys[];
}
