import type { Dataset } from '../data/dataset.ts';
import { fileError, InterlumeError, sceneError } from '../data/errors.ts';
import type { ByteSource } from '../formats/source.ts';
import { isUrl } from '../formats/url-source.ts';
import { frameCamera } from './looks/framing.ts';
import { dressLayers } from './looks/layers.ts';
import type { LoadedLayer } from './looks/loaded.ts';
import { type Overrides, withOverrides } from './overrides.ts';
import type { Scene } from './scene.ts';
import { isSceneFile, readSceneFile } from './scene-file.ts';
import { LAYER_SCHEMAS, outlineSchema, type SceneDescription } from './schema.ts';
import { datasetSource, inSpace, isDataset, type LayerSource, type OpenSource, Sources } from './sources.ts';
import { validated } from './validate.ts';

/** A scene file, a description, or data (files or datasets) that gets its look and camera by itself. */
export type SceneInput = string | Dataset | readonly (string | Dataset)[] | SceneDescription;

export interface LoadOptions {
  /** Changes to the scene before it is checked, such as `{ 'layers.0.opacity': 0.5 }`. */
  readonly set?: Overrides;
  /** The `field` of every layer whose data has it. */
  readonly field?: string;
  /** Hears of whatever a file holds that is not drawn. */
  readonly warn?: (message: string) => void;
}

type Outline = ReturnType<typeof outlineSchema.parse>;

export async function loadSceneWith(open: OpenSource, input: SceneInput, options: LoadOptions = {}): Promise<Scene> {
  if (typeof input === 'object' && !isDataset(input) && !Array.isArray(input)) return load(input, open, options, false);
  const items = [input].flat() as (string | Dataset)[];
  const files = new Map<string, ByteSource>();
  for (const item of items) if (typeof item === 'string') files.set(item, await open(item));
  for (const file of files.values()) {
    if (!(await isSceneFile(file))) continue;
    if (items.length > 1) throw fileError(file.name, 'is a scene file, and so must be the only input');
    const beside: OpenSource = (location) => (isUrl(location) ? open(location) : file.sibling(location));
    return load(await readSceneFile(file), beside, options, false).catch((error) => {
      const aboutKey = error instanceof InterlumeError && error.kind === 'scene';
      throw aboutKey ? new InterlumeError('scene', `${file.name}: ${error.message}`, { cause: error }) : error;
    });
  }
  const description = { render: { antialias: 2 }, layers: items.map((source) => ({ source })) };
  return load(description, async (location) => files.get(location) ?? open(location), options, true);
}

async function load(description: unknown, open: OpenSource, options: LoadOptions, automatic: boolean): Promise<Scene> {
  const outline = validated(outlineSchema, withOverrides(description, options.set ?? {}));
  const { size, background, render } = outline;
  const layers = dressLayers(await loadLayers(outline, new Sources(open, options.warn), options.field), automatic);
  return { size, background, render, layers, camera: frameCamera(outline.camera, layers, size[0] / size[1]) };
}

async function loadLayers({ layers }: Outline, sources: Sources, field: string | undefined): Promise<LoadedLayer[]> {
  const keysOf = (index: number, type: Dataset['kind']): LoadedLayer['keys'] => {
    const { source, ...rest } = layers[index];
    return validated(
      LAYER_SCHEMAS[type],
      { ...rest, source: isDataset(source) ? 'dataset' : source },
      `layers.${index}`,
    );
  };
  // Faults in keys show before any file is read, wherever the type is stated.
  for (const [index, { type }] of layers.entries()) if (type) keysOf(index, type);

  const opened: LayerSource[] = [];
  for (const [index, { type, source }] of layers.entries()) {
    const key = `layers.${index}`;
    if (isDataset(source)) opened.push(datasetSource(`${key}.source`, source));
    else if (typeof source === 'string' && source)
      opened.push(await sources.get(source, type === 'lines' ? type : undefined));
    else throw sceneError(`${key}.source`, source === undefined ? 'is missing' : 'must be a path or a URL');
    const { kind, name } = opened[index];
    if (type && type !== kind) throw sceneError(`${key}.type`, `is ${type}, but ${name} holds a ${kind} layer's data`);
  }

  // Where no layer has the field, the first one is asked for it, and says what it has instead.
  const takers = opened.filter((source) => field !== undefined && source.hasField(field));
  const loaded: LoadedLayer[] = [];
  for (const [index, source] of opened.entries()) {
    const stated = keysOf(index, source.kind);
    const keys = field !== undefined && (takers.includes(source) || !takers.length) ? { ...stated, field } : stated;
    const data = inSpace(await source.read(keys.field), keys.space);
    loaded.push({ key: `layers.${index}`, name: source.name, keys, data } as LoadedLayer);
  }
  return loaded;
}
