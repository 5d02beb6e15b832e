import { ChunkCache } from '../../data/chunk-cache.ts';
import { checkLimit } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { constantsModule, type Modules } from '../../gpu/linker.ts';
import { readerModule } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import type { VoxelAccess, VoxelNeed } from '../media/voxels/access.ts';
import { type Encoding, QUAD_FORMATS } from '../media/voxels/encoding.ts';
import type { Tables } from '../transfer/tables.ts';
import { BrickLayout } from './layout.ts';
import { BrickPool, brickBytes } from './pool.ts';
import { MOST_BRICKED } from './requests.ts';
import { Residency } from './residency.ts';
import { Streamer } from './streamer.ts';
import { BrickedVolume } from './volume.ts';

const MOST_IDS = 2 ** 32 - 1;

/** Volumes that share pools of bricks. */
export interface Bricked {
  readonly accesses: readonly VoxelAccess[];
  readonly streamer: Streamer;
  /** For reading the textures that they share. */
  readonly readers: Modules;
}

/** Bricks stay resident from scene to scene while the volumes, the brick size and the budget are the same. */
export function brickedAccess(
  gpu: Gpu,
  needs: readonly VoxelNeed[],
  settings: RenderSettings,
  tables: Tables,
  asImage: () => boolean,
): Bricked {
  checkLimit('layers', 'grids that share bricks', needs.length, MOST_BRICKED);
  const { brickSize, memory } = settings;
  const identity = needs.flatMap(({ data, encoding, labels }) => [data, labels, ...Object.values(encoding)]);
  const cache = gpu.uploads.get(['chunks'], () => new ChunkCache(0));
  cache.budget = memory.chunks * 1e6;
  const streamer = gpu.uploads.get([...identity, brickSize, memory.bricks], (own) => {
    return new Streamer(gpu, own(new Residency(gpu, volumesFor(gpu, needs, settings))), cache);
  });
  const { residency } = streamer;
  const readers: Record<string, string> = {};
  for (const volume of residency.volumes) {
    readers[volume.pool.name] ??= readerModule(volume.pool.name, 3, QUAD_FORMATS[volume.encoding.bytes], asImage());
  }
  for (const name of ['brickSkips', 'pageTable']) readers[name] = readerModule(name, 2, 'rgba32uint', asImage());

  const accesses = residency.volumes.map((volume, index): VoxelAccess => {
    const { layout, pool } = volume;
    residency.changeVisibility(volume, needs[index].shows);
    const levelsStart = tables.add(layout.records);
    return {
      implementations: { locator: 'bricks/bricked', quads: 'media/voxels/overlapping' },
      generated: {
        voxels: `fn texel(at: vec3i) -> vec4u { return package::${volume.pool.name}::texel(at); }`,
        locatorOptions: constantsModule({ LEVELS: layout.voxelSizes.length }),
      },
      resources: () => ({}),
      params: (view) =>
        new Uniforms()
          .floats(brickSize, 1 / volume.blockSide, view.unit, settings.step ?? 0)
          .integers(
            levelsStart,
            residency.pages.shift,
            pool.across,
            pool.firstSlot,
            Number(settings.brickRequests === 'greedy'),
            layout.shape.margin,
            Number(needs[index].labels ?? false),
          )
          .floats(
            ...layout.voxelSizes.map((_, level) => view.depthWherePixelIs(Math.min(...layout.voxelSizes.slice(level)))),
          ),
    };
  });
  return { accesses, streamer, readers };
}

/** Each volume has an equal share of the budget, and those of one texel format put theirs together. */
function volumesFor(gpu: Gpu, needs: readonly VoxelNeed[], { brickSize, memory }: RenderSettings): BrickedVolume[] {
  const shape = { size: brickSize, margin: needs.some(({ labels }) => labels) ? 2 : 1 };
  const layouts: BrickLayout[] = [];
  // Ids start at 1, since 0 marks an empty place in the device's tables.
  for (const { data } of needs) layouts.push(new BrickLayout(data, shape, layouts.at(-1)?.endId ?? 1));
  checkLimit('render.brickSize', 'bricks', layouts[layouts.length - 1].endId, MOST_IDS);

  const pools = new Map<Encoding['bytes'], BrickPool>();
  let firstSlot = 0;
  for (const bytes of new Set(needs.map(({ encoding }) => encoding.bytes))) {
    const members = layouts.filter((_, index) => needs[index].encoding.bytes === bytes);
    const affordable = (memory.bricks * 1e6 * members.length) / needs.length / brickBytes(shape, bytes);
    const bricks = members.reduce((sum, { firstId, endId }) => sum + endId - firstId, 0);
    // A ray needs a brick of every volume at once, whatever the budget.
    const pool = new BrickPool(
      gpu,
      shape,
      bytes,
      firstSlot,
      affordable >= 2 * bricks ? bricks : members.length,
      Math.min(affordable, bricks),
    );
    pools.set(bytes, pool);
    firstSlot += pool.slots;
  }
  return needs.map(
    (need, index) => new BrickedVolume(layouts[index], pools.get(need.encoding.bytes) as BrickPool, need),
  );
}
