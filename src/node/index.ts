// The library in Node: that of the browser, with a headless device, files and PNG output.

import type { Dataset } from '../data/handle.ts';
import { tuningFor } from '../gpu/tuning.ts';
import { type Renderer, rendererOn } from '../render/renderer.ts';
import type { Film } from '../scene/animation/film.ts';
import { type DataOptions, type LoadOptions, loadDataWith, loadSceneWith, type SceneInput } from '../scene/load.ts';
import type { Scene } from '../scene/scene.ts';
import { connect } from './adapter.ts';
import type { Conversion, ConvertOptions } from './convert/convert.ts';
import { openSource } from './open-source.ts';

export * from '../library/common.ts';
export { writePng } from './png.ts';
export type { Conversion, ConvertOptions };

/** Draws on a GPU if there is one, and otherwise on Mesa's llvmpipe. Call `destroy` when done. */
export async function createRenderer(): Promise<Renderer> {
  const { adapter, device, close } = await connect();
  return rendererOn(device, tuningFor(adapter.info), close);
}

/** Reads a scene's data and fills in its defaults. Paths in a description are relative to the working folder. */
export function loadScene(input: SceneInput, options?: LoadOptions): Promise<Scene> {
  return loadSceneWith(openSource, input, options);
}

/** The scenes of a scene's `film`; or where it has none, of its time steps. */
export async function loadFilm(input: SceneInput, options?: LoadOptions): Promise<Film> {
  return (await import('../scene/animation/film.ts')).loadFilmWith(openSource, input, options);
}

/** Reads a file once, as the `source` of any number of scenes. A renderer keeps its uploads from one to the next. */
export function loadData(path: string, options?: DataOptions): Promise<Dataset> {
  return loadDataWith(openSource, path, options);
}

/** Writes a volume of any size as an OME-Zarr pyramid. If it is interrupted, the same call finishes it. */
export async function convert(input: string, output: string, options?: ConvertOptions): Promise<Conversion> {
  return (await import('./convert/convert.ts')).convert(input, output, options);
}
