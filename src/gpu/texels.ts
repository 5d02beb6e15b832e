import { TEXTURE } from './usage.ts';

// Long arrays live in 2-D textures, row after row. A buffer binding may hold only 128 MiB, vertex shaders of the
// compatibility level may have none, and llvmpipe reads buffers ten times as slowly.

/** Texels in a row. `rows.wesl` has the same figure. */
export const ROW = 4096;

export const READABLE = TEXTURE.sampled | TEXTURE.storage;

export type TexelFormat = 'rgba8uint' | 'rgba16uint' | 'rgba32uint' | 'r32uint';

export function rowsFor(texels: number): [number, number] {
  return [ROW, Math.max(1, Math.ceil(texels / ROW))];
}

export function maxTexels(device: GPUDevice): number {
  return ROW * device.limits.maxTextureDimension2D;
}

/** A module that declares the texture `name`, and `texel(at)` to read it. See `Tuning.readsImages`. */
export function readerModule(
  name: string,
  dimensions: 2 | 3 | 'layers',
  format: TexelFormat,
  asImage: boolean,
): string {
  const [shape, axes, place] =
    dimensions === 'layers' ? ['2d_array', 3, 'at.xy, at.z'] : [`${dimensions}d`, dimensions, 'at'];
  const type = asImage ? `texture_storage_${shape}<${format}, read>` : `texture_${shape}<u32>`;
  return `var ${name}: ${type};
fn texel(at: vec${axes}i) -> vec4u { return textureLoad(${name}, ${place}${asImage ? '' : ', 0'}); }`;
}

/** An array of four words a texel. The parts follow each other. */
export function uploadTexels(device: GPUDevice, label: string, parts: readonly Uint32Array[]): GPUTexture {
  const size = rowsFor(parts.reduce((words, part) => words + part.length, 0) / 4);
  const texture = device.createTexture({ label, size, format: 'rgba32uint', usage: READABLE | TEXTURE.copyTarget });
  writeTexels(device, texture, parts);
  return texture;
}

export function writeTexels(device: GPUDevice, texture: GPUTexture, parts: readonly Uint32Array[]): void {
  let at = 0;
  for (const part of parts) {
    for (let rest = part; rest.length; ) {
      const column = at % ROW;
      const width = Math.min(ROW - column, rest.length / 4);
      const height = width === ROW ? Math.floor(rest.length / 4 / ROW) : 1;
      const origin = [column, Math.floor(at / ROW)];
      const block = rest.subarray(0, 4 * width * height) as Uint32Array<ArrayBuffer>;
      device.queue.writeTexture({ texture, origin }, block, { bytesPerRow: 16 * width }, [width, height]);
      rest = rest.subarray(block.length);
      at += width * height;
    }
  }
}
