import type { LayerData } from '../data/dataset.ts';
import { fileError, InterlumeError } from '../data/errors.ts';
import type { ByteSource } from '../formats/source.ts';
import { isUrl } from '../formats/url-source.ts';
import { loadLayers } from './load-layers.ts';
import { frameCamera } from './looks/framing.ts';
import { dressLayers } from './looks/layers.ts';
import { type Overrides, withOverrides } from './overrides.ts';
import type { Scene } from './scene.ts';
import { isSceneFile, readSceneFile } from './scene-file.ts';
import { outlineSchema, type SceneDescription } from './schema.ts';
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
  if (typeof input === 'object' && !isDataset(input) && !Array.isArray(input)) return load(input, open, options, false);
  const items = [input].flat() as (string | LayerData)[];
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
  const loaded = await loadLayers(outline, new Sources(open, options.warn), options.field);
  const layers = dressLayers(loaded, automatic);
  const overviews = loaded.map((layer) => layer.overview);
  return {
    size,
    background,
    render,
    layers,
    camera: frameCamera(outline.camera, layers, overviews, size[0] / size[1]),
  };
}

export interface DataOptions extends Pick<LoadOptions, 'warn'> {
  /** Of a volume: the channel by name or number, or the volume by number. */
  readonly field?: string;
  readonly time?: number;
}

export async function loadDataWith(open: OpenSource, location: string, options: DataOptions = {}): Promise<LayerData> {
  return (await new Sources(open, options.warn).get(location)).read(options.field, options.time);
}
