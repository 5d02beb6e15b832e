// Deep shadow maps. A light sees the scene through the same stages as the camera, so all that can be drawn casts shadows.
import { Uniforms } from '../../gpu/uniforms.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import { type Affine, compose, fromRows } from '../../math/affine.ts';
import { type Box, centre, corners, diagonal } from '../../math/box.ts';
import { dot, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { basisOf } from '../../scene/camera.ts';
import type { Scene } from '../../scene/scene.ts';
import type { FragmentPool } from '../abuffer/fill.ts';
import { resolve } from '../abuffer/resolve.ts';
import type { Canvas } from '../canvas.ts';
import { composite } from '../composite/composite.ts';
import { pagesOf } from '../pages.ts';
import { drawOpaque } from '../surfaces/rasterize.ts';
import { View } from '../view.ts';

/** Layers of the texture to each map, as in `nodes.wesl`. */
const NODES = 15;
/** Rays around the box, which stay lit. */
const MARGIN = 3;

/** What casts shadows, and the means to draw it. */
export interface Casters extends Pick<Canvas, 'gpu' | 'prepared'> {
  readonly pool: FragmentPool;
  readonly scene: Scene;
}

/** The parallel rays of one light. */
export interface Beam {
  readonly view: View;
  readonly side: number;
  /** Between rays, in the world. */
  readonly spacing: number;
  /** To a ray's column and row, and the depth on it. */
  readonly mapFromWorld: Affine;
}

/** Covers `box`, which holds the scene, with `side` × `side` rays. `direction` is in the world, and of length 1. */
export function beamOf(scene: Scene, direction: Vec3, box: Box, side: number): Beam {
  const target = centre(box);
  const position = subtract(target, scale(direction, 0.55 * diagonal(box)));
  const up: Vec3 = Math.abs(direction[2]) < 0.9 ? [0, 0, 1] : [0, 1, 0];
  const basis = basisOf({ position, target, up });
  const reaches = corners(box).flatMap((corner) =>
    [basis.right, basis.up].map((axis) => dot(axis, subtract(corner, target))),
  );
  const spacing = Math.max(2 * Math.max(...reaches), 1e-6 * diagonal(box)) / (side - 2 * MARGIN);
  const camera = { position, target, up, height: spacing * side };
  const view = new View({ ...scene, camera, size: [side, side], render: { ...scene.render, antialias: 1 } });
  const rays = view.unit / spacing;
  const mapFromView = fromRows([rays, 0, 0, side / 2, 0, -rays, 0, side / 2, 0, 0, 1, 0]);
  return { view, side, spacing, mapFromWorld: compose(mapFromView, view.viewFrom([0, 0, 0])) };
}

export function createMaps(device: GPUDevice, side: number, count: number): GPUTexture {
  const usage = TEXTURE.sampled | TEXTURE.storage;
  return device.createTexture({ label: 'shadow maps', size: [side, side, NODES * count], format: 'r32uint', usage });
}

/** Fills a map for each beam, and gives the number of their rays that `havs` left out of order. */
export async function castMaps(
  { gpu, pool, scene, prepared }: Casters,
  beams: readonly Beam[],
  maps: GPUTextureView,
): Promise<number> {
  const settings = { ...scene.render, antialias: 1, view: 'image', resolve: 'auto', localArray: undefined } as const;
  let misordered = 0;
  for (const [number, { view, side }] of beams.entries()) {
    for (const page of pagesOf([side, side], 1)) {
      const shadowMap = { recorded: maps, recording: new Uniforms().integers(page.x, page.y, NODES * number) };
      const blank = { gpu, settings, prepared, view, page, shadowMap };
      const canvas = { ...blank, opaque: await drawOpaque(blank) };
      for await (const tile of pool.fill(canvas)) {
        if (tile.lists) await resolve(canvas, tile.lists, true);
        misordered += await composite(canvas, tile);
      }
    }
  }
  return misordered;
}
