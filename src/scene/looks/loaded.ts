import type { Projection } from '../../data/atmosphere.ts';
import type { LayerData } from '../../data/dataset.ts';
import type { Channel } from '../../data/pyramid.ts';
import type { LegendEntry } from '../overlay/overlay.ts';
import type { LayerKeys } from '../schema.ts';
import type { Segmentation } from '../segmentation.ts';
import type { Overview } from './overview.ts';

/** A layer's data, and its keys as far as they were stated. */
export interface Loaded<Kind extends LayerData['kind']> {
  readonly key: string;
  readonly index: number;
  /** Of its source. */
  readonly name: string;
  readonly keys: LayerKeys<Exclude<Kind, 'molecule'>>;
  readonly data: Extract<LayerData, { kind: Kind }>;
  /** Of a volume whose look or camera is left open. */
  readonly overview?: Overview;
  readonly channel?: Channel;
  readonly segmentation?: Segmentation;
  /** False for a label map by itself. */
  readonly hasScan?: boolean;
  /** Of world space as OME-Zarr spells it, where the file states one. */
  readonly unit?: string;
  /** Set for weather on projected axes, which has no map. */
  readonly projected?: Projection;
  /** Set for weather on model levels, whose z stands for no pressure. */
  readonly onModelLevels?: boolean;
  /** Set for a file's own mesh or lines, where the layer leaves their shading open. */
  readonly mayBeUnlit?: boolean;
  /** What a legend calls the layer, where its file's name says too little. */
  readonly caption?: string;
  /** What the data's own colours stand for. */
  readonly legend?: () => readonly LegendEntry[];
}

export type LoadedLayer = Loaded<'volume'> | Loaded<'mesh'> | Loaded<'lines'> | Loaded<'cells'>;

/** What else is in the scene, which a good default must leave visible. */
export interface Company {
  readonly others: readonly LayerData[];
  /** Whether other layers show further channels of the same source, which are peers and not its contents. */
  readonly hasPeers: boolean;
  /** The layer's place among those of its kind. Label maps are a kind of their own. */
  readonly rank: number;
  /** Whether data came with no scene, so that surfaces too may be made transparent unasked. */
  readonly automatic: boolean;
}

/** The data that says where a layer lies. That of a label map by itself is one blank voxel, so its labels do. */
export function placedData({ data, hasScan, segmentation }: LoadedLayer): LayerData {
  return hasScan === false && segmentation ? segmentation.data : data;
}

/** The layers that have no stand-in, and then the stand-ins. */
export function withStandIns<Part extends { readonly index: number }>(
  layers: readonly Part[],
  standIns: readonly Part[],
): Part[] {
  return [...layers.filter(({ index }) => !standIns.some((other) => other.index === index)), ...standIns];
}
