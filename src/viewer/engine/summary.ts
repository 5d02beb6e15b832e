import type { Range } from '../../data/arrays.ts';
import type { LayerData } from '../../data/dataset.ts';
import { gridBounds, realRange } from '../../data/grid.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { FACTORS } from '../../derive/lines/factors.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import { counted } from '../../formats/text.ts';
import { type Box, union } from '../../math/box.ts';
import type { Rows } from '../../math/curve.ts';
import type { Camera } from '../../scene/camera.ts';
import type { SceneParts } from '../../scene/load.ts';
import { lineFieldNames } from '../../scene/looks/line-fields.ts';
import type { LoadedLayer } from '../../scene/looks/loaded.ts';
import { geometryBounds, type Layer, type Scene, sceneBounds } from '../../scene/scene.ts';
import type { LayerSource } from '../../scene/sources.ts';
import type { Description, Keys } from '../description.ts';

/** What the page knows of a loaded scene. */
export interface Summary extends Pick<Scene, 'background' | 'times'> {
  /** Names the scene to the engine. */
  readonly id: number;
  /** With all that the description left open. */
  readonly camera: Camera;
  readonly bounds: Box;
  readonly anatomical: boolean;
  readonly geographic: boolean;
  /** The smallest voxel's size, where the scene has volumes. */
  readonly voxel?: number;
  /** One for each of the description's. */
  readonly layers: readonly LayerSummary[];
  readonly warnings: readonly string[];
}

export interface LayerSummary {
  /** That of its schema. */
  readonly type: string;
  readonly sourceKind: LayerData['kind'];
  /** Its size, for people. */
  readonly facts: string;
  readonly bounds: Box;
  /** The value that each key has, whether stated or not, as far as it is known. */
  readonly actual: Keys;
  readonly fields: readonly string[];
  /** Of lines: the titles of what can be selected and weighed by, by name. */
  readonly factors?: Readonly<Record<string, string>>;
  /** Of lines: how many are drawn, of how many. */
  readonly drawn?: readonly [number, number];
  /** Of the values, where one volume or field gives them. */
  readonly range?: Range;
  /** What its transfer function is for, if it has one. */
  readonly curves?: 'volume' | 'cells' | 'surface';
  readonly hasObjects: boolean;
  /** Where it draws several channels: each one's keys as a layer of its own. */
  readonly channels?: readonly Keys[];
}

const ANATOMICAL = /\.(nii|mgz|mgh|trk|tck|trx|gii|dcm)(\.gz)?$/i;

export async function summaryOf(
  { scene, loaded, sources }: SceneParts,
  description: Description,
): Promise<Omit<Summary, 'id' | 'warnings'>> {
  const layers: LayerSummary[] = [];
  for (const [index, stated] of description.layers.entries()) {
    const own = <Part extends { index: number }>(all: readonly Part[]): Part[] =>
      all.filter((part) => part.index === index);
    const kind = ['mesh', 'lines', 'cells'].find((type) => type === stated.type) as 'mesh' | undefined;
    const source = await sources.get([stated.source].flat()[0] as string, kind, stated.member as number | undefined);
    layers.push(await layerSummary(stated, source, own(loaded), own(scene.layers)));
  }
  const volumes = loaded.flatMap(({ data, segmentation }) =>
    data.kind === 'volume' ? (segmentation?.data ?? data) : [],
  );
  return {
    camera: scene.camera,
    bounds: sceneBounds(scene.layers),
    background: scene.background,
    times: scene.times,
    anatomical:
      Boolean(scene.overlay?.orientation) || loaded.some(({ data, name }) => data.wasLps || ANATOMICAL.test(name)),
    geographic: loaded.some(({ data }) => data.geographic),
    voxel: volumes.length ? Math.min(...volumes.map((data) => new Lattice(data).voxelSize)) : undefined,
    layers,
  };
}

/** Of the layers that draw one of the description, the one whose curves are edited. */
export function mainOf(layers: readonly Layer[]): Layer | undefined {
  return layers.find((layer) => curvesOf(layer)) ?? layers[0];
}

async function layerSummary(
  stated: Keys,
  source: LayerSource,
  loaded: readonly LoadedLayer[],
  drawn: readonly Layer[],
): Promise<LayerSummary> {
  const [first] = loaded as (LoadedLayer | undefined)[];
  const main = mainOf(drawn);
  const geometry = source.kind === 'volume' ? undefined : await source.read();
  const lines = first?.data.kind === 'lines' ? first.data : undefined;
  const keys: Keys = first?.keys ?? {};
  const look = main ? lookKeysOf(main) : {};
  const grid = first?.hasScan ? first.overview?.grid : undefined;
  const isSplit = drawn.length > 1 && loaded.every(({ channel, segmentation }) => channel && !segmentation);
  const unread = geometry && 'fields' in geometry ? (geometry.unreadFields ?? []) : [];
  return {
    type: String(stated.type ?? source.kind),
    sourceKind: source.kind,
    facts: factsOf(geometry?.kind === 'molecule' ? geometry : (first?.segmentation?.data ?? first?.data)),
    bounds: union(loaded.map(({ data }) => (data.kind === 'volume' ? gridBounds(data, 0.5) : geometryBounds(data)))),
    actual: { ...keys, ...look, transfer: { ...(keys.transfer as Keys), ...(look.transfer as Keys) } },
    fields: [...fieldsOf(source, geometry), ...unread],
    factors:
      lines &&
      Object.fromEntries([...lineFieldNames(lines), ...unread].map((name) => [name, FACTORS[name]?.title ?? name])),
    drawn: main?.type === 'lines' ? [countOf(main), main.data.offsets.length - 1] : undefined,
    range: grid && realRange(grid, statisticsOf(grid.values).range),
    curves: main && curvesOf(main),
    hasObjects: Boolean(first?.segmentation),
    channels: isSplit
      ? drawn.map((layer, at) => ({
          field: String(source.channels.indexOf(loaded[at].channel as LayerSource['channels'][0])),
          transfer: lookKeysOf(layer).transfer,
        }))
      : undefined,
  };
}

function curvesOf(layer: Layer): LayerSummary['curves'] {
  if (layer.type === 'volume') return layer.labels ? undefined : 'volume';
  if (layer.type === 'cells') return 'cells';
  return typeof layer.color === 'object' && 'rows' in layer.color && layer.color.rows.length > 1
    ? 'surface'
    : undefined;
}

/** A layer's look, in the keys of its description. */
function lookKeysOf(layer: Layer): Keys {
  const shading = layer.shading ?? 'none';
  if (layer.type === 'volume') return { mode: layer.mode, iso: layer.iso, transfer: layer.transfer, shading };
  if (layer.type === 'cells') return { mode: 'dvr', field: layer.field.name, transfer: layer.transfer, shading };
  const { color, opacity, fade } = layer;
  const curve = typeof color === 'object' && 'rows' in color ? color : undefined;
  const transfer: Record<string, Rows | undefined> = { color: curve?.rows, opacity: fade?.rows };
  return {
    ...(curve ? { field: curve.field.name } : { color }),
    ...(layer.type === 'lines' && { radius: layer.radius, shadows: layer.shadows ?? 'none' }),
    opacity,
    shading,
    transfer,
  };
}

function fieldsOf({ channels, header }: LayerSource, geometry: LayerData | undefined): string[] {
  if (geometry?.kind === 'lines') return lineFieldNames(geometry);
  if (geometry && geometry.kind !== 'volume') return geometry.fields.map(({ name }) => name);
  if (channels.length === 1) return [];
  if (channels.length) return channels.map(({ name }, number) => name ?? String(number));
  return header.volumes > 1
    ? Array.from({ length: Math.min(header.volumes, 1000) }, (_, number) => String(number))
    : [];
}

function countOf({ selection, data }: Extract<Layer, { type: 'lines' }>): number {
  return selection?.reduce((sum, isDrawn) => sum + isDrawn, 0) ?? data.offsets.length - 1;
}

function factsOf(data: LayerData | undefined): string {
  if (!data) return 'empty';
  if (data.kind === 'volume') return `${data.dims.join(' × ')}${'values' in data ? '' : ', streamed'}`;
  if (data.kind === 'mesh') return counted(data.triangles.length / 3, 'triangle');
  if (data.kind === 'lines') return counted(data.offsets.length - 1, 'line');
  return data.kind === 'cells' ? counted(data.cellCount, 'cell') : counted(data.elements.length, 'atom');
}
