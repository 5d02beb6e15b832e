// Ambient occlusion: the shadows of a sky of many lights, summed on a grid over the scene. See `gather.wesl`.
import { Uniforms } from '../../gpu/uniforms.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import { type Affine, compose, scaling, toRows } from '../../math/affine.ts';
import { type Box, grow } from '../../math/box.ts';
import { scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { beamOf, type Casters, castMaps, createMaps } from './maps.ts';

/** In opposite pairs, so that an open sky has no side that is brighter. */
const DIRECTIONS = spiral(24).flatMap((direction) => [direction, scale(direction, -1)]);
const DIRECTIONS_AT_ONCE = 8;
/** Voxels around the scene, for the points just off its outer surfaces. */
const MARGIN = 3;
/** Of a map, to each voxel along the grid's longest side. */
const RAYS_PER_VOXEL = 2;

export interface SkyGrid {
  readonly box: Box;
  readonly dims: Vec3;
  readonly voxelSize: number;
  /** From voxels, whose centres lie at halves. */
  readonly worldFromVoxel: Affine;
}

export function skyGridOf(bounds: Box, longestSide: number): SkyGrid {
  const extent = subtract(bounds.max, bounds.min);
  const voxelSize = Math.max(...extent) / (longestSide - 2 * MARGIN);
  const box = grow(bounds, MARGIN * voxelSize);
  const dims = vec3((axis) => Math.min(Math.ceil(extent[axis] / voxelSize) + 2 * MARGIN, longestSide));
  return { box, dims, voxelSize, worldFromVoxel: scaling([voxelSize, voxelSize, voxelSize], box.min) };
}

export function createSky(device: GPUDevice, { dims }: SkyGrid): GPUTexture {
  const usage = TEXTURE.sampled | TEXTURE.storage;
  return device.createTexture({ label: 'sky', size: [...dims], dimension: '3d', format: 'rgba16float', usage });
}

/** Gives what `castMaps` does. */
export async function gatherSky(casters: Casters, grid: SkyGrid, gathered: GPUTextureView): Promise<number> {
  const { device, programs, commands, scratch } = casters.gpu;
  const { box, dims, worldFromVoxel } = grid;
  const side = RAYS_PER_VOXEL * Math.max(...dims);
  const program = await programs.compute({ root: 'lights/gather', constants: { DIRECTIONS: DIRECTIONS_AT_ONCE } });
  const sums = scratch.buffer('sky sums', 16 * dims[0] * dims[1] * dims[2]);
  commands.encoder.clearBuffer(sums);
  const maps = createMaps(device, side, DIRECTIONS_AT_ONCE);
  const shadowMaps = maps.createView();
  let misordered = 0;
  try {
    for (let first = 0; first < DIRECTIONS.length; first += DIRECTIONS_AT_ONCE) {
      const towards = DIRECTIONS.slice(first, first + DIRECTIONS_AT_ONCE);
      const beams = towards.map((toward) => beamOf(casters.scene, scale(toward, -1), box, side));
      misordered += await castMaps(casters, beams, shadowMaps);
      const directions = new Uniforms();
      for (const [at, { mapFromWorld }] of beams.entries())
        directions.floats(...towards[at], 1 / DIRECTIONS.length, ...toRows(compose(mapFromWorld, worldFromVoxel)));
      commands.dispatch(program, { directions, shadowMaps, sums, gathered }, dims[0] / 32, dims[1] * dims[2]);
      await commands.finish();
    }
  } finally {
    maps.destroy();
  }
  return misordered;
}

/** Evenly over the upper half of the sphere, by the golden angle. */
function spiral(count: number): Vec3[] {
  return Array.from({ length: count }, (_, at) => {
    const [z, angle] = [(at + 0.5) / count, at * Math.PI * (3 - Math.sqrt(5))];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  });
}
