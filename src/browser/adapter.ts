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
  const { vendor, architecture, description } = adapter.info;
  const tuning = tuningFor(adapter.info);
  return {
    renderer: rendererOn(device, tuning, () => device.destroy()),
    adapter: description || `${vendor} ${architecture}`.trim() || 'unnamed',
    software: tuning.software,
    lost: device.lost,
  };
}
