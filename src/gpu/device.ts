import { InterlumeError } from '../data/errors.ts';

/** The compatibility level's defaults are lower than most adapters' limits, so these are asked for in full. */
export const RAISED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxTextureDimension2D',
  'maxTextureDimension3D',
  'maxSampledTexturesPerShaderStage',
  'maxStorageTexturesPerShaderStage',
  'maxStorageTexturesInFragmentStage',
  'maxStorageTexturesInVertexStage',
  'maxUniformBufferBindingSize',
] as const;

export function requestAdapter(gpu: GPU): Promise<GPUAdapter | null> {
  return gpu.requestAdapter({ featureLevel: 'compatibility', powerPreference: 'high-performance' });
}

export function requestDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const offered = RAISED_LIMITS.map((name) => [name, adapter.limits[name]]).filter(([, value]) => value !== undefined);
  return adapter.requestDevice({ requiredLimits: Object.fromEntries(offered) });
}

/** Watches a device, so that no work that failed on it passes for done. */
export class DeviceGuard {
  private readonly device: GPUDevice;
  private loss?: GPUDeviceLostInfo;

  constructor(device: GPUDevice) {
    this.device = device;
    device.lost.then((info) => {
      this.loss = info;
    });
  }

  /** The device's own complaint is thrown in preference to whatever the work made of it. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    const filters: GPUErrorFilter[] = ['validation', 'internal', 'out-of-memory'];
    for (const filter of filters) this.device.pushErrorScope(filter);
    const [outcome] = await Promise.allSettled([work()]);
    const [memory, ...others] = await Promise.all(filters.map(() => this.device.popErrorScope().catch(() => null)));
    const fault = others.find((error) => error);
    if (this.loss) throw deviceError('the graphics device was lost', this.loss.message);
    if (memory) throw deviceError('the graphics device ran out of memory', memory.message);
    if (fault) throw deviceError('the graphics device refused the work', fault.message);
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  }
}

function deviceError(what: string, detail: string): InterlumeError {
  return new InterlumeError('device', `${what}: ${detail.trim().split('\n')[0]}`, { cause: detail });
}
