import { LIMITS } from '../../data/limits.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { compose, IDENTITY, invert, mapVector, toRows } from '../../math/affine.ts';
import { diagonal } from '../../math/box.ts';
import { normalize, scale, type Vec3 } from '../../math/vec3.ts';
import type { Light } from '../../scene/lighting.ts';
import { sceneBounds } from '../../scene/scene.ts';
import type { Illumination } from '../canvas.ts';
import type { View } from '../view.ts';
import { beamOf, type Casters, castMaps, createMaps } from './maps.ts';
import { createSky, gatherSky, skyGridOf } from './sky.ts';

const USUAL_RESOLUTION = { least: 256, most: 2048 };
/** Along the longest side of the sky's grid, which has a twelfth of the resolution. */
const SKY_VOXELS = { least: 32, most: 192, perRay: 1 / 12 };
/** A piece of a cell has one light, so it is at most this many rays of a map long. */
const RAYS_IN_PIECE = 6;

/** A texture, and what its present content was made from. */
interface Kept {
  readonly view: GPUTextureView;
  inputs?: readonly unknown[];
  misorderedRays: number;
}

/** Casts the scene's shadows, but for those that an earlier frame has. Undefined under the plain light. */
export async function illuminate(casters: Casters, view: View): Promise<Illumination | undefined> {
  const { scene, gpu } = casters;
  const { lighting, size } = scene;
  if (!lighting) return undefined;
  const bounds = sceneBounds(scene.layers);
  const hasRoom = scene.layers.length > 0 && diagonal(bounds) > 0 && diagonal(bounds) < Infinity;
  const side = lighting.resolution ?? within(USUAL_RESOLUTION, scene.render.antialias * Math.max(...size));
  const { worldFromView } = view;
  const inWorld = ({ direction, space }: Light): Vec3 =>
    space === 'world' ? direction : normalize(mapVector(worldFromView, direction));

  const directions = hasRoom ? lighting.lights.filter(({ shadows }) => shadows).map(inWorld) : [];
  const beams = directions.map((direction) => beamOf(scene, direction, bounds, side));
  const maps = beams.length
    ? await kept(
        casters,
        ['shadow maps', side, beams.length].join(),
        () => createMaps(gpu.device, side, beams.length),
        directions,
        (target) => castMaps(casters, beams, target),
      )
    : undefined;
  const grid =
    hasRoom && lighting.ambientOcclusion ? skyGridOf(bounds, within(SKY_VOXELS, side * SKY_VOXELS.perRay)) : undefined;
  const sky =
    grid &&
    (await kept(
      casters,
      ['sky', grid.dims].join(),
      () => createSky(gpu.device, grid),
      grid,
      (target) => gatherSky(casters, grid, target),
    ));

  const longestPiece = Math.min(grid?.voxelSize ?? Infinity, ...beams.map(({ spacing }) => RAYS_IN_PIECE * spacing));
  const lights = new Uniforms()
    .floats(...toRows(grid ? compose(invert(grid.worldFromVoxel), worldFromView) : IDENTITY))
    .floats(lighting.ambientOcclusion, Number(scene.camera.fov !== undefined), Math.min(longestPiece / view.unit, 1));
  for (let number = 0; number < LIMITS.lights; number++) {
    const [light, beam] = [lighting.lights.at(number), beams.at(number)];
    const toward = light
      ? scale(normalize(mapVector(view.viewFrom(worldFromView.origin), inWorld(light))), -1)
      : [0, 0, 0];
    lights
      .floats(...toward, (beam?.spacing ?? 0) / view.unit)
      .floats(...(light?.color ?? [0]))
      .floats(...toRows(beam ? compose(beam.mapFromWorld, worldFromView) : IDENTITY));
  }
  const skySampler = gpu.device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
  return {
    conditions: { lights: true, shadowed: Boolean(maps), occluded: Boolean(sky) },
    constants: { LIGHTS: lighting.lights.length, SHADOWED: beams.length },
    resources: { lights, shadowMaps: maps?.view, sky: sky?.view, skySampler },
    loopsAtPoint: 2 + lighting.lights.length,
    misorderedRays: (maps?.misorderedRays ?? 0) + (sky?.misorderedRays ?? 0),
  };
}

/** The texture of this name, filled anew if the layers, their sampling or `layout` have changed. */
async function kept(
  { gpu, scene: { layers, render } }: Casters,
  name: string,
  create: () => GPUTexture,
  layout: unknown,
  fill: (target: GPUTextureView) => Promise<number>,
): Promise<Kept> {
  const held = gpu.uploads.get([name], (own): Kept => ({ view: own(create()).createView(), misorderedRays: 0 }));
  const inputs = [JSON.stringify([layout, render.step, render.classification]), ...layers];
  if (held.inputs?.length === inputs.length && held.inputs.every((input, at) => input === inputs[at])) return held;
  // A frame that is aborted leaves it half filled.
  held.inputs = undefined;
  held.misorderedRays = await fill(held.view);
  held.inputs = inputs;
  return held;
}

function within({ least, most }: { least: number; most: number }, value: number): number {
  return Math.min(Math.max(Math.round(value), least), most);
}
