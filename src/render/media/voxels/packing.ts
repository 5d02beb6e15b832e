import { constantsModule } from '../../../gpu/linker.ts';
import type { TexelFormat } from '../../../gpu/texels.ts';
import type { Tuning } from '../../../gpu/tuning.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import type { ShaderPart } from '../medium.ts';
import type { VoxelNeed } from './access.ts';
import type { Encoding } from './encoding.ts';
import { type TexelBox, type Voxels, writeQuads } from './quads.ts';
import { writeStencils } from './stencils.ts';

/** How voxels lie in a texture, from the fastest to the smallest. Each is the name of the shader module that reads it. */
export type Packing = 'stencils' | 'overlapping' | 'compact';

/** How many times over each voxel is held. */
export const COPIES: Readonly<Record<Packing, number>> = { stencils: 16, overlapping: 4, compact: 1 };

const QUAD_FORMATS: Record<Encoding['bytes'], TexelFormat> = { 1: 'rgba8uint', 2: 'rgba16uint', 4: 'rgba32uint' };

/** Whether so many voxels are faster as stencils, and few enough. */
export function takesStencils({ differenced, encoding }: VoxelNeed, voxels: number, tuning: Tuning): boolean {
  const bytes = COPIES.stencils * encoding.bytes * voxels;
  return Boolean(differenced) && encoding.decoder === 'narrow' && bytes <= tuning.mostStencilBytes;
}

export function formatOf(packing: Packing, bytes: Encoding['bytes']): TexelFormat {
  return packing === 'stencils' ? 'rgba32uint' : QUAD_FORMATS[bytes];
}

export function texelsFor(packing: Packing, bytes: Encoding['bytes'], voxels: Vec3): Vec3 {
  const perVoxel = { stencils: [bytes, 1, 1], overlapping: [1, 1, 1], compact: [0.5, 0.5, 1] }[packing];
  return vec3((axis) => Math.ceil(voxels[axis] * perVoxel[axis]));
}

export function writeVoxels(
  device: GPUDevice,
  packing: Packing,
  box: TexelBox,
  voxels: Voxels,
  encoding: Encoding,
): void {
  if (packing === 'stencils') writeStencils(device, box, voxels, encoding);
  else writeQuads(device, box, packing === 'compact' ? 2 : 1, voxels, encoding);
}

/** All of a `VoxelAccess`'s modules, around its `locator` and the source of `voxels`. */
export function modulesOf(
  packing: Packing,
  { bytes }: Encoding,
  locator: string,
  voxels: string,
): Pick<ShaderPart, 'implementations' | 'generated'> {
  const gradientFilter = packing === 'stencils' ? 'media/by-stencils' : 'media/by-quads';
  return {
    implementations: { locator, quads: `media/voxels/${packing}`, gradientFilter },
    generated: { voxels, stencilOptions: constantsModule({ BYTES: bytes }) },
  };
}
