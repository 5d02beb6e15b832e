import { checkLimit } from '../data/limits.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Modules } from '../gpu/linker.ts';
import { readerModule, type TexelFormat } from '../gpu/texels.ts';
import type { Scene } from '../scene/scene.ts';
import type { Streamer } from './bricks/streamer.ts';
import { CELL_TEXTURES, Cells } from './cells/cells.ts';
import { type MediumPlan, planGrid } from './media/grid-medium.ts';
import type { Medium } from './media/medium.ts';
import { placeVoxels } from './media/voxels/placement.ts';
import { meshShape } from './surfaces/mesh.ts';
import { type Surface, surfacesOf } from './surfaces/surface.ts';
import { tubeShape } from './surfaces/tubes.ts';
import { TRACER_KEYS, type Tracer } from './trace/trace.ts';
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
/** The pass that integrates media binds the most of them: all but the links. */
const MOST_SHARED_IN_PASS = Object.keys(SHARED_TEXTURES).length - 1;

/** The maps of shadows and the sky, which are sampled. */
const LIGHT_TEXTURES = 2;

/** A scene's layers on the device. Nothing here depends on the camera. */
export interface Prepared {
  readonly opaque: readonly Surface[];
  readonly transparent: readonly Surface[];
  readonly tracers: readonly Tracer[];
  readonly media: readonly Medium[];
  readonly cells?: Cells;
  /** For each layer, the first key of its fragments. */
  readonly firstKeys: readonly number[];
  /** Whether all layers give fragments to the lists, opaque surfaces and directly rendered volumes too. */
  readonly picking: boolean;
  readonly tables: GPUTextureView;
  /** A module for reading each shared texture. */
  readonly readers: Modules;
  /** Where some volume is drawn from bricks. */
  readonly streamer?: Streamer;
  readonly brickReaders?: Modules;
}

export function hasMedia({ media, cells }: Prepared): boolean {
  return media.length > 0 || Boolean(cells);
}

/** Uploads what is not on the device yet. */
export function prepare(gpu: Gpu, { layers, render, lighting }: Scene, picking = false): Prepared {
  const tables = new Tables();
  const surfaces: Surface[] = [];
  const [matter, traced]: MediumPlan[][] = [[], []];
  const firstKeys: number[] = [];
  let keys = 0;
  for (const layer of layers) {
    firstKeys.push(keys);
    if (layer.type === 'volume') {
      const plan = picking ? undefined : planGrid(gpu, layer, 'matter', 0, render, tables);
      const tracing = planGrid(gpu, layer, picking ? 'picks' : 'surfaces', keys, render, tables);
      if (plan) matter.push(plan);
      if (tracing) traced.push(tracing);
      keys += TRACER_KEYS;
    } else if (layer.type !== 'cells') {
      const shape = layer.type === 'mesh' ? meshShape(gpu, layer) : tubeShape(gpu, layer);
      if (layer.opacity > 0) surfaces.push(...surfacesOf(layer, shape, keys, tables));
      keys += shape.keys;
    }
  }
  checkLimit('layers', 'triangles and segments', keys, 2 ** 32 - 1);

  const cellLayers = layers.filter((layer) => layer.type === 'cells');
  const cells = cellLayers.length && !picking ? new Cells(gpu, cellLayers, tables) : undefined;
  const taken = MOST_SHARED_IN_PASS + (cells ? CELL_TEXTURES : 0);
  const passes = [matter.flatMap(({ needs }) => needs), ...traced.map(({ needs }) => needs)];
  const {
    accessFor,
    streamer,
    readers: brickReaders,
  } = placeVoxels(gpu, passes, render, tables, taken, lighting ? LIGHT_TEXTURES : 0);
  const mediumOf = (plan: MediumPlan): Medium => plan.complete(plan.needs.map(accessFor));
  const readers = Object.entries(SHARED_TEXTURES).map(([name, format]) => [
    name,
    readerModule(name, 2, format, gpu.tuning.readsImages),
  ]);
  return {
    opaque: surfaces.filter((surface) => surface.opaque && !picking),
    transparent: surfaces.filter((surface) => !surface.opaque || picking),
    tracers: traced.map((plan) => ({ plan, medium: mediumOf(plan) })),
    media: matter.map(mediumOf),
    cells,
    firstKeys,
    picking,
    tables: tables.upload(gpu),
    readers: { ...Object.fromEntries(readers), ...cells?.readers },
    streamer,
    brickReaders,
  };
}
