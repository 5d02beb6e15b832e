import { InterlumeError } from '../data/errors.ts';
import { requestAdapter, requestDevice } from '../gpu/device.ts';
import { tuningFor } from '../gpu/tuning.ts';
import { type Renderer, rendererOn } from '../render/renderer.ts';

export interface Connection {
  readonly renderer: Renderer;
  /** For people. */
  readonly adapter: string;
  readonly software: boolean;
  /** Also once the renderer is destroyed. */
  readonly lost: Promise<unknown>;
}

/** A renderer on the browser's WebGPU adapter. */
export async function connect(): Promise<Connection> {
  const adapter = navigator.gpu && (await requestAdapter(navigator.gpu));
  if (!adapter) throw new InterlumeError('device', 'this browser offers no WebGPU adapter');
  const device = await requestDevice(adapter);
  const { vendor, architecture, device: model, isFallbackAdapter } = adapter.info;
  const description = adapter.info.description || (vendor ? '' : driverOfWebGl());
  const tuning = tuningFor({ architecture, device: model, description, isFallbackAdapter } as GPUAdapterInfo);
  return {
    renderer: rendererOn(device, tuning, () => device.destroy()),
    adapter: description || `${vendor} ${architecture}`.trim() || 'unnamed',
    software: tuning.software,
    lost: device.lost,
  };
}

/** Through OpenGL ES, Chromium tells nothing of its adapter. WebGL then runs on the same driver, and names it. */
function driverOfWebGl(): string {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl');
  const names = gl?.getExtension('WEBGL_debug_renderer_info');
  const driver = names ? String(gl?.getParameter(names.UNMASKED_RENDERER_WEBGL)) : '';
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return /^ANGLE \([^,]*, ([^,(]*)/.exec(driver)?.[1].trim() ?? driver;
}
