import { constantsModule } from '../../../gpu/linker.ts';
import { READABLE, readerModule, type TexelFormat } from '../../../gpu/texels.ts';
import type { Tuning } from '../../../gpu/tuning.ts';
import { TEXTURE } from '../../../gpu/usage.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import type { ShaderPart } from '../medium.ts';
import type { VoxelNeed } from './access.ts';
import type { Encoding } from './encoding.ts';
import { quadTexels, type VoxelBox, type Voxels, writeQuads } from './quads.ts';
import { BUNDLE, stencilTexels, writeStencils } from './stencils.ts';

type Bytes = Encoding['bytes'];

/** How voxels lie in a texture. `bytes` are those of one voxel. */
export interface Packing {
  /** Of the shader module that reads it. */
  readonly name: 'stencils' | 'overlapping' | 'compact';
  /** How many times over each voxel is held. */
  readonly copies: number;
  /** A box that is written begins at a multiple of this. */
  readonly alignment: number;
  readonly dimensions: 3 | 'layers';
  format(bytes: Bytes): TexelFormat;
  texels(voxels: Vec3, bytes: Bytes): Vec3;
  /** In voxels. */
  longestSide(limits: GPUSupportedLimits, bytes: Bytes): number;
  write(device: GPUDevice, box: VoxelBox, voxels: Voxels, encoding: Encoding): void;
}

const QUAD_FORMATS: Record<Bytes, TexelFormat> = { 1: 'rgba8uint', 2: 'rgba16uint', 4: 'rgba32uint' };

// From the fastest to the smallest.

export const STENCILS: Packing = {
  name: 'stencils',
  copies: 16,
  alignment: BUNDLE,
  dimensions: 'layers',
  format: () => 'rgba32uint',
  texels: stencilTexels,
  longestSide: (limits, bytes) =>
    Math.min(limits.maxTextureDimension2D / BUNDLE ** 2 / bytes, limits.maxTextureArrayLayers * BUNDLE),
  write: writeStencils,
};
export const OVERLAPPING = inQuads('overlapping', 1);
export const COMPACT = inQuads('compact', 2);

function inQuads(name: Packing['name'], stride: number): Packing {
  return {
    name,
    copies: 4 / stride ** 2,
    alignment: stride,
    dimensions: 3,
    format: (bytes) => QUAD_FORMATS[bytes],
    texels: (voxels) => quadTexels(voxels, stride),
    longestSide: (limits) => limits.maxTextureDimension3D,
    write: (device, box, voxels, encoding) => writeQuads(device, box, stride, voxels, encoding),
  };
}

/** Whether so many voxels are faster as stencils, and few enough. */
export function takesStencils({ differenced, encoding }: VoxelNeed, voxels: number, tuning: Tuning): boolean {
  const bytes = STENCILS.copies * encoding.bytes * voxels;
  return Boolean(differenced) && encoding.decoder === 'narrow' && bytes <= tuning.mostStencilBytes;
}

/** With room for this many voxels along each axis. */
export function createVoxels(device: GPUDevice, label: string, packing: Packing, bytes: Bytes, size: Vec3): GPUTexture {
  return device.createTexture({
    label,
    dimension: packing.dimensions === 3 ? '3d' : '2d',
    size: [...packing.texels(size, bytes)],
    format: packing.format(bytes),
    usage: READABLE | TEXTURE.copyTarget | TEXTURE.copySource,
  });
}

export function readerOf(name: string, packing: Packing, bytes: Bytes, asImage: boolean): string {
  return readerModule(name, packing.dimensions, packing.format(bytes), asImage);
}

/** All of a `VoxelAccess`'s modules, around its `locator` and the source of `voxels`. */
export function modulesOf(
  packing: Packing,
  bytes: Bytes,
  locator: string,
  voxels: string,
): Pick<ShaderPart, 'implementations' | 'generated'> {
  const stencils = packing === STENCILS ? 'media/by-stencils' : 'media/by-quads';
  return {
    implementations: { locator, quads: `media/voxels/${packing.name}`, stencils },
    generated: { voxels, stencilOptions: constantsModule({ BYTES: bytes }) },
  };
}
