import { checkLimit } from '../data/limits.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Modules } from '../gpu/linker.ts';
import { readerModule, type TexelFormat } from '../gpu/texels.ts';
import type { Scene, SurfaceLayer, VolumeLayer } from '../scene/scene.ts';
import { gridMedium } from './media/grid-medium.ts';
import type { Medium } from './media/medium.ts';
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
  const prepared = {
    opaque: surfaces.filter((surface) => surface.opaque),
    transparent: surfaces.filter((surface) => !surface.opaque),
    media: mediaOf(gpu, scene, tables),
    tables: tables.upload(gpu),
    readers: Object.fromEntries(
      Object.entries(SHARED_TEXTURES).map(([name, format]) => [
        name,
        readerModule(name, 2, format, gpu.tuning.readsImages),
      ]),
    ),
  };
  gpu.uploads.sweep();
  return prepared;
}

function mediaOf(gpu: Gpu, scene: Scene, tables: Tables): Medium[] {
  const { limits } = gpu.device;
  const volumes = scene.layers.filter((layer): layer is VolumeLayer => layer.type === 'volume');
  // The pass that integrates media binds all but the links.
  const shared = Object.keys(SHARED_TEXTURES).length - 1;
  const imageSlots = gpu.tuning.readsImages ? limits.maxStorageTexturesPerShaderStage - shared : 0;
  // At the compatibility level every sampled texture takes a sampler's slot too.
  const sampled = Math.min(limits.maxSampledTexturesPerShaderStage, limits.maxSamplersPerShaderStage);
  const sampledSlots = gpu.tuning.readsImages ? sampled : sampled - shared;
  checkLimit('layers', 'volumes on this adapter', volumes.length, imageSlots + sampledSlots);
  return volumes.map((layer, index) => gridMedium(gpu, layer, scene.render, tables, index < imageSlots));
}
