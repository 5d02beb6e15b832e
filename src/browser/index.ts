// The library in a browser.

import type { LayerData } from '../data/dataset.ts';
import { InterlumeError } from '../data/errors.ts';
import type { ByteSource } from '../formats/source.ts';
import { openUrl } from '../formats/url-source.ts';
import { requestAdapter, requestDevice } from '../gpu/device.ts';
import { tuningFor } from '../gpu/tuning.ts';
import { type Renderer, rendererOn } from '../render/renderer.ts';
import { type DataOptions, type LoadOptions, loadDataWith, loadSceneWith, type SceneInput } from '../scene/load.ts';
import type { Scene } from '../scene/scene.ts';

export * from '../library/common.ts';

/** Draws on the browser's WebGPU adapter. Call `destroy` when done. */
export async function createRenderer(): Promise<Renderer> {
  const adapter = navigator.gpu && (await requestAdapter(navigator.gpu));
  if (!adapter) throw new InterlumeError('device', 'this browser offers no WebGPU adapter');
  const device = await requestDevice(adapter);
  return rendererOn(device, tuningFor(adapter.info), () => device.destroy());
}

/** Reads a scene's data and fills in its defaults. URLs in a description are relative to the page. */
export function loadScene(input: SceneInput, options?: LoadOptions): Promise<Scene> {
  return loadSceneWith(openOnPage, input, options);
}

/** Reads a file once, as the `source` of any number of scenes. A renderer keeps its uploads from one to the next. */
export function loadData(path: string, options?: DataOptions): Promise<LayerData> {
  return loadDataWith(openOnPage, path, options);
}

function openOnPage(path: string): Promise<ByteSource> {
  return openUrl(new URL(path, location.href).href);
}
