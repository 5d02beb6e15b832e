import { checkLimit } from '../data/limits.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Modules } from '../gpu/linker.ts';
import { readerModule, type TexelFormat } from '../gpu/texels.ts';
import type { Scene, SurfaceLayer, VolumeLayer } from '../scene/scene.ts';
import type { Streamer } from './bricks/streamer.ts';
import { planGrid } from './media/grid-medium.ts';
import type { Medium } from './media/medium.ts';
import { type Placement, placeVoxels } from './media/voxels/placement.ts';
import { meshShape } from './surfaces/mesh.ts';
import { type Surface, surfacesOf } from './surfaces/surface.ts';
import { tubeShape } from './surfaces/tubes.ts';
import { Tables } from './transfer/tables.ts';

/** The textures that passes hand on to each other. */
const SHARED_TEXTURES: Record<string, TexelFormat> = {
  links: 'r32uint',
  tables: 'rgba32uint',
  opaque: 'rgba32uint',
  pool: 'rgba32uint',
  order: 'r32uint',
  radiance: 'rgba32uint',
};

/** A scene's layers on the device. Nothing here depends on the camera. */
export interface Prepared {
  readonly opaque: readonly Surface[];
  readonly transparent: readonly Surface[];
  readonly media: readonly Medium[];
  readonly tables: GPUTextureView;
  /** A module for reading each shared texture. */
  readonly readers: Modules;
  /** Where some volume is drawn from bricks. */
  readonly streamer?: Streamer;
  readonly brickReaders: Modules;
}

/** Uploads what is new since the last scene, and frees what this one does not use. */
export function prepare(gpu: Gpu, scene: Scene): Prepared {
  const tables = new Tables();
  const surfaces: Surface[] = [];
  let keys = 0;
  for (const layer of scene.layers.filter((layer): layer is SurfaceLayer => layer.type !== 'volume')) {
    const shape = layer.type === 'mesh' ? meshShape(gpu, layer) : tubeShape(gpu, layer);
    if (layer.opacity > 0) surfaces.push(...surfacesOf(layer, shape, keys, tables));
    keys += shape.keys;
  }
  checkLimit('layers', 'triangles and segments', keys, 2 ** 32 - 1);
  const { media, streamer, readers } = mediaOf(gpu, scene, tables);
  const shared = Object.entries(SHARED_TEXTURES).map(([name, format]) => [
    name,
    readerModule(name, 2, format, gpu.tuning.readsImages),
  ]);
  const prepared = {
    opaque: surfaces.filter((surface) => surface.opaque),
    transparent: surfaces.filter((surface) => !surface.opaque),
    media,
    streamer,
    tables: tables.upload(gpu),
    readers: Object.fromEntries(shared),
    brickReaders: readers ?? {},
  };
  gpu.uploads.sweep();
  return prepared;
}

function mediaOf(gpu: Gpu, scene: Scene, tables: Tables): Pick<Prepared, 'media'> & Omit<Placement, 'accesses'> {
  const volumes = scene.layers.filter((layer): layer is VolumeLayer => layer.type === 'volume');
  const plans = volumes.map((layer) => planGrid(gpu, layer, scene.render, tables));
  // The pass that integrates media binds all shared textures but the links.
  const taken = Object.keys(SHARED_TEXTURES).length - 1;
  const { accesses, ...bricks } = placeVoxels(
    gpu,
    plans.flatMap((plan) => plan.needs),
    scene.render,
    tables,
    taken,
  );
  const remaining = [...accesses];
  return { ...bricks, media: plans.map((plan) => plan.complete(remaining.splice(0, plan.needs.length))) };
}
