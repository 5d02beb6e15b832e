import { ChunkCache } from '../../data/chunk-cache.ts';
import { checkLimit } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { constantsModule, type Modules } from '../../gpu/linker.ts';
import { readerModule } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import type { VoxelAccess, VoxelNeed } from '../media/voxels/access.ts';
import type { Encoding } from '../media/voxels/encoding.ts';
import { modulesOf, OVERLAPPING, type Packing, readerOf, STENCILS, takesStencils } from '../media/voxels/packing.ts';
import type { Tables } from '../transfer/tables.ts';
import { BrickLayout, edgeOf } from './layout.ts';
import { type BrickFormat, BrickPool, brickBytes, slotSideOf } from './pool.ts';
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

/** A pool to be made, with the least and the most slots that it should have. */
interface PoolPlan extends BrickFormat {
  readonly least: number;
  readonly wanted: number;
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
  const layouts = gpu.uploads.get([...identity, brickSize], () => layoutsFor(needs, brickSize));
  const plans = poolPlans(gpu, needs, layouts, memory.bricks * 1e6);
  const streamer = gpu.uploads.get([layouts, JSON.stringify(plans)], (own) => {
    return new Streamer(gpu, own(new Residency(gpu, volumesFor(gpu, needs, layouts, plans))), cache);
  });
  const { residency } = streamer;
  const readers: Record<string, string> = {};
  for (const { name, format } of residency.pools)
    readers[name] = readerOf(name, format.packing, format.bytes, asImage());
  for (const name of ['brickSkips', 'pageTable']) readers[name] = readerModule(name, 2, 'rgba32uint', asImage());

  const accesses = residency.volumes.map((volume, index): VoxelAccess => {
    const { layout, pool } = volume;
    residency.changeVisibility(volume, needs[index].shows);
    const levelsStart = tables.add(layout.records);
    const voxels = `fn texel(at: vec3i) -> vec4u { return package::${pool.name}::texel(at); }`;
    const { implementations, generated } = modulesOf(pool.format.packing, pool.format.bytes, 'bricks/bricked', voxels);
    return {
      implementations,
      generated: { ...generated, locatorOptions: constantsModule({ LEVELS: layout.voxelSizes.length }) },
      skipsSeldom: true,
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
            slotSideOf(pool.format),
            Number(needs[index].labels ?? false),
          )
          .floats(
            ...layout.voxelSizes.map((_, level) => view.depthWherePixelIs(Math.min(...layout.voxelSizes.slice(level)))),
          ),
    };
  });
  return { accesses, streamer, readers };
}

function layoutsFor(needs: readonly VoxelNeed[], size: number): BrickLayout[] {
  const shape = { size, margin: needs.some(({ labels }) => labels) ? 2 : 1 };
  const layouts: BrickLayout[] = [];
  // Ids start at 1, since 0 marks an empty place in the device's tables.
  for (const { data } of needs) layouts.push(new BrickLayout(data, shape, layouts.at(-1)?.endId ?? 1));
  checkLimit('render.brickSize', 'bricks', layouts[layouts.length - 1].endId, MOST_IDS);
  return layouts;
}

/**
 * Each volume has an equal share of the budget, and those of one voxel size put theirs together. Stencils are
 * taken only where every brick then fits, so that they never cost a pass.
 */
function poolPlans(gpu: Gpu, needs: readonly VoxelNeed[], layouts: readonly BrickLayout[], budget: number): PoolPlan[] {
  const { shape } = layouts[0];
  return [...new Set(needs.map(({ encoding }) => encoding.bytes))].map((bytes) => {
    const members = [...needs.keys()].filter((index) => needs[index].encoding.bytes === bytes);
    const bricks = members.reduce((sum, index) => sum + layouts[index].endId - layouts[index].firstId, 0);
    const affordable = (packing: Packing): number =>
      (budget * members.length) / needs.length / brickBytes({ shape, bytes, packing });
    const stencilled =
      affordable(STENCILS) >= 2 * bricks &&
      members.every((index) => takesStencils(needs[index], bricks * edgeOf(shape) ** 3, gpu.tuning));
    const packing = stencilled ? STENCILS : OVERLAPPING;
    // A ray needs a brick of every volume at once, whatever the budget.
    const least = affordable(packing) >= 2 * bricks ? bricks : members.length;
    return { shape, bytes, packing, least, wanted: Math.min(affordable(packing), bricks) };
  });
}

function volumesFor(
  gpu: Gpu,
  needs: readonly VoxelNeed[],
  layouts: readonly BrickLayout[],
  plans: readonly PoolPlan[],
): BrickedVolume[] {
  const pools = new Map<Encoding['bytes'], BrickPool>();
  let firstSlot = 0;
  for (const { least, wanted, ...format } of plans) {
    const pool = new BrickPool(gpu, format, firstSlot, least, wanted);
    pools.set(format.bytes, pool);
    firstSlot += pool.slots;
  }
  return needs.map(
    (need, index) => new BrickedVolume(layouts[index], pools.get(need.encoding.bytes) as BrickPool, need),
  );
}
