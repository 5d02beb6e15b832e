// The library in a browser.
import { InterlumeError } from '../data/errors.ts';
import { openUrl } from '../formats/url-source.ts';
import { requestAdapter, requestDevice } from '../gpu/device.ts';
import { tuningFor } from '../gpu/tuning.ts';
import { type Renderer, rendererOn } from '../render/renderer.ts';
import { type LoadOptions, loadSceneWith, type SceneInput } from '../scene/load.ts';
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
  return loadSceneWith((path) => openUrl(new URL(path, location.href).href), input, options);
}
