// The library in a browser.

import type { Dataset } from '../data/handle.ts';
import type { ByteSource } from '../formats/source.ts';
import { openUrl } from '../formats/url-source.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Film } from '../scene/animation/film.ts';
import { type DataOptions, type LoadOptions, loadDataWith, loadSceneWith, type SceneInput } from '../scene/load.ts';
import type { Scene } from '../scene/scene.ts';
import { connect } from './adapter.ts';

export * from '../library/common.ts';

/** Draws on the browser's WebGPU adapter. Call `destroy` when done. */
export async function createRenderer(): Promise<Renderer> {
  return (await connect()).renderer;
}

/** Reads a scene's data and fills in its defaults. URLs in a description are relative to the page. */
export function loadScene(input: SceneInput, options?: LoadOptions): Promise<Scene> {
  return loadSceneWith(openOnPage, input, options);
}

/** The scenes of a scene's `film`; or where it has none, of its time steps. */
export async function loadFilm(input: SceneInput, options?: LoadOptions): Promise<Film> {
  return (await import('../scene/animation/film.ts')).loadFilmWith(openOnPage, input, options);
}

/** Reads a file once, as the `source` of any number of scenes. A renderer keeps its uploads from one to the next. */
export function loadData(path: string, options?: DataOptions): Promise<Dataset> {
  return loadDataWith(openOnPage, path, options);
}

function openOnPage(path: string): Promise<ByteSource> {
  return openUrl(new URL(path, location.href).href);
}
