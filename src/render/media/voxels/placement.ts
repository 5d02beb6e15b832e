import type { Grid } from '../../../data/grid.ts';
import type { Gpu } from '../../../gpu/gpu.ts';
import type { RenderSettings } from '../../../scene/schema.ts';
import { type Bricked, brickedAccess } from '../../bricks/access.ts';
import type { Tables } from '../../transfer/tables.ts';
import type { VoxelAccess, VoxelNeed } from './access.ts';
import { packingOf, wholeAccess } from './whole.ts';

/** A pool for each of the three texel formats, the page table, and the bricks' skip maps. */
const MOST_BRICK_TEXTURES = 5;

export interface Placement extends Partial<Omit<Bricked, 'accesses'>> {
  /** One for each need. */
  readonly accesses: readonly VoxelAccess[];
}

/**
 * Gives each grid a texture while the adapter has slots for them, besides `taken` of which the pass binds anyway.
 * Pyramids, grids too large for a texture, and those left over share pools of bricks.
 */
export function placeVoxels(
  gpu: Gpu,
  needs: readonly VoxelNeed[],
  settings: RenderSettings,
  tables: Tables,
  taken: number,
): Placement {
  const { device, tuning } = gpu;
  const { limits } = device;
  // At the compatibility level every sampled texture takes a sampler's slot too.
  const sampled = Math.min(limits.maxSampledTexturesPerShaderStage, limits.maxSamplersPerShaderStage);
  let images = tuning.readsImages ? limits.maxStorageTexturesPerShaderStage - taken : 0;
  const slots = tuning.readsImages ? images + sampled : sampled - taken;
  const asImage = (): boolean => images-- > 0;

  const fitting = needs.filter(
    (need): need is VoxelNeed & { data: Grid } =>
      'values' in need.data && Boolean(packingOf(gpu, need.data, need.encoding)),
  );
  const allWhole = fitting.length === needs.length && needs.length <= slots;
  const whole = new Set<VoxelNeed>(allWhole ? fitting : fitting.slice(0, slots - MOST_BRICK_TEXTURES));
  const rest = needs.filter((need) => !whole.has(need));
  const bricked = rest.length ? brickedAccess(gpu, rest, settings, tables, asImage) : undefined;
  const accesses = new Map<VoxelNeed, VoxelAccess>([
    ...fitting
      .filter((need) => whole.has(need))
      .map((need) => [need, wholeAccess(gpu, need, settings, tables, asImage())] as const),
    ...(bricked?.accesses.map((access, at) => [rest[at], access] as const) ?? []),
  ]);
  return { ...bricked, accesses: needs.map((need) => accesses.get(need) as VoxelAccess) };
}
