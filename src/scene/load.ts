import type { LayerData } from '../data/dataset.ts';
import { fileError, InterlumeError } from '../data/errors.ts';
import { isObjectTable, readObjectTable } from '../formats/objects/table.ts';
import type { ByteSource } from '../formats/source.ts';
import { isUrl } from '../formats/url-source.ts';
import { loadLayers } from './load-layers.ts';
import { frameCamera } from './looks/framing.ts';
import { dressLayers } from './looks/layers.ts';
import type { LoadedLayer } from './looks/loaded.ts';
import { type Overrides, withOverrides } from './overrides.ts';
import type { Scene } from './scene.ts';
import { isSceneFile, readSceneFile } from './scene-file.ts';
import { outlineSchema, type SceneDescription } from './schema.ts';
import { checkOverlap } from './segmentation.ts';
import { isDataset, type OpenSource, Sources } from './sources.ts';
import { validated } from './validate.ts';

/** A scene file, a description, or data (files or datasets) that gets its look and camera by itself. */
export type SceneInput = string | LayerData | readonly (string | LayerData)[] | SceneDescription;

export interface LoadOptions {
  /** Changes to the scene before it is checked, such as `{ 'layers.0.opacity': 0.5 }`. */
  readonly set?: Overrides;
  /** The `field` of every layer whose data has it. */
  readonly field?: string;
  /** Hears of whatever a file holds that is not drawn. */
  readonly warn?: (message: string) => void;
}

export async function loadSceneWith(open: OpenSource, input: SceneInput, options: LoadOptions = {}): Promise<Scene> {
  if (typeof input === 'object' && !isDataset(input) && !Array.isArray(input))
    return load(input, new Sources(open, options.warn), options);
  const items = [input].flat() as (string | LayerData)[];
  const files = new Map<string, ByteSource>();
  for (const item of items) if (typeof item === 'string') files.set(item, await open(item));
  for (const file of files.values()) {
    if (!(await isSceneFile(file))) continue;
    if (items.length > 1) throw fileError(file.name, 'is a scene file, and so must be the only input');
    const beside: OpenSource = (location) => (isUrl(location) ? open(location) : file.sibling(location));
    return load(await readSceneFile(file), new Sources(beside, options.warn), options).catch((error) => {
      const aboutKey = error instanceof InterlumeError && error.kind === 'scene';
      throw aboutKey ? new InterlumeError('scene', `${file.name}: ${error.message}`, { cause: error }) : error;
    });
  }
  const tables: ByteSource[] = [];
  for (const file of files.values()) if (await isObjectTable(file)) tables.push(file);
  const data = items.filter((item) => !tables.some((table) => table === files.get(item as string)));
  const sources = new Sources(async (location) => files.get(location) ?? open(location), options.warn);
  const labelLayers = (await labelImagesOf(data, sources)).map((source) => ({ source, labels: {} }));
  const layers = [...data.map((source) => ({ source })), ...labelLayers];
  return load({ render: { antialias: 2 }, layers }, sources, options, { tables });
}

/** The segmentations inside the OME-Zarr images among the inputs, but for those that are inputs themselves. */
async function labelImagesOf(inputs: readonly (string | LayerData)[], sources: Sources): Promise<string[]> {
  const locations = inputs.filter((input) => typeof input === 'string');
  const rootOf = (location: string): string => location.replace(/[/\\](zarr\.json|\.zattrs)?$/, '');
  const found: string[] = [];
  for (const location of locations) {
    for (const path of await (await sources.get(location)).labelImages()) found.push(`${rootOf(location)}/${path}`);
  }
  return found.filter((location) => !locations.map(rootOf).includes(location));
}

/** `automatic` is given for data with no scene, with the colour tables that were among it. */
async function load(
  description: unknown,
  sources: Sources,
  options: LoadOptions,
  automatic?: { tables: ByteSource[] },
): Promise<Scene> {
  const tables = automatic?.tables ?? [];
  const outline = validated(outlineSchema, withOverrides(description, options.set ?? {}));
  const { size, background, render } = outline;
  const named = (await Promise.all(tables.map((table) => readObjectTable(table, options.warn)))).flat();
  const loaded = await loadLayers(outline, sources, options.field, named);
  if (automatic) checkSegmentations(loaded, tables);
  const layers = dressLayers(loaded, Boolean(automatic));
  const overviews = loaded.map((layer) => layer.segmentation?.overview ?? layer.overview);
  return {
    size,
    background,
    render,
    layers,
    camera: frameCamera(outline.camera, layers, overviews, size[0] / size[1]),
  };
}

/** Files that were given together are meant to belong together. */
function checkSegmentations(layers: readonly LoadedLayer[], tables: readonly ByteSource[]): void {
  const scans = layers.filter(({ hasScan }) => hasScan);
  for (const { key, segmentation } of layers) {
    const [scan] = scans;
    if (segmentation && scans.length === 1 && scan.data.kind === 'volume')
      checkOverlap(key, segmentation, scan.name, scan.data);
  }
  if (tables.length && !layers.some(({ segmentation }) => segmentation)) {
    throw fileError(tables[0].name, 'is a table of names and colours, but no input is a segmentation');
  }
}

export interface DataOptions extends Pick<LoadOptions, 'warn'> {
  /** Of a volume: the channel by name or number, or the volume by number. */
  readonly field?: string;
  readonly time?: number;
}

export async function loadDataWith(open: OpenSource, location: string, options: DataOptions = {}): Promise<LayerData> {
  return (await new Sources(open, options.warn).get(location)).read(options.field, options.time);
}
