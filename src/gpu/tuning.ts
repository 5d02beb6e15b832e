/**
 * Mesa's llvmpipe ends all loops of an invocation, silently, once they have run 65,535 times together. Neighbouring
 * invocations share the count, so shaders are bounded by the product of their loops' longest runs. A browser may
 * hide its driver, so the bound holds on every adapter.
 */
export const LOOP_BUDGET = 60_000;

/** What differs between adapters. No choice here changes the picture. */
export interface Tuning {
  readonly software: boolean;
  /** llvmpipe reads a storage texture four times as fast as a sampled one, and a buffer slower than either. */
  readonly readsImages: boolean;
  /** Loop iterations that one dispatch may spend on a ray. It is low where a watchdog resets a busy GPU. */
  readonly workPerDispatch: number;
  /** Rays that one dispatch takes in a frame that may be aborted, so that it gives way soon. */
  readonly raysBetweenChecks: number;
  /** A grid is faster to sample with each voxel held four times over. Past this size it is packed compactly. */
  readonly mostOverlappingBytes: number;
  /** On a CPU, a lit grid is faster still with each voxel held sixteen times over, up to this size. */
  readonly mostStencilBytes: number;
  /** On a CPU, a layer of so many segments of tubes is worth a second shader, which does without the rasteriser. */
  readonly fewestScannedSegments: number;
}

export function isSoftware({ device, description, architecture, isFallbackAdapter }: GPUAdapterInfo): boolean {
  return isFallbackAdapter || /llvmpipe|softpipe|swiftshader|basic.render/i.test(device + description + architecture);
}

export function tuningFor(info: GPUAdapterInfo): Tuning {
  const software = isSoftware(info);
  return {
    software,
    readsImages: /llvmpipe/i.test(info.device + info.description),
    workPerDispatch: software ? LOOP_BUDGET : LOOP_BUDGET / 4,
    raysBetweenChecks: software ? 2 ** 15 : 2 ** 18,
    mostOverlappingBytes: 768 * 2 ** 20,
    mostStencilBytes: software ? 320 * 2 ** 20 : 0,
    fewestScannedSegments: software ? 1000 : Infinity,
  };
}
