import type { Gpu } from '../../../gpu/gpu.ts';
import type { RenderSettings } from '../../../scene/schema.ts';
import { type Bricked, brickedAccess } from '../../bricks/access.ts';
import type { Tables } from '../../transfer/tables.ts';
import type { VoxelAccess, VoxelNeed } from './access.ts';
import { type GridNeed, packingOf, wholeAccess } from './whole.ts';

/** A pool for each of the three texel formats, the page table, and the bricks' skip maps. */
const MOST_BRICK_TEXTURES = 5;

export interface Placement extends Partial<Omit<Bricked, 'accesses'>> {
  accessFor(need: VoxelNeed): VoxelAccess;
}

/**
 * `passes` has the needs of each shader. It gives each grid a texture while the adapter has slots for them, besides
 * those that a pass binds anyway: `taken` that may be images, and `takenSampled`.
 * Pyramids, grids too large for a texture, and those left over share bricks.
 */
export function placeVoxels(
  gpu: Gpu,
  passes: readonly (readonly VoxelNeed[])[],
  settings: RenderSettings,
  tables: Tables,
  taken: number,
  takenSampled: number,
): Placement {
  const { device, tuning } = gpu;
  const { limits } = device;
  // At the compatibility level every sampled texture takes a sampler's slot too.
  const sampled = Math.min(limits.maxSampledTexturesPerShaderStage, limits.maxSamplersPerShaderStage) - takenSampled;
  const images = tuning.readsImages ? limits.maxStorageTexturesPerShaderStage - taken : 0;
  const slots = tuning.readsImages ? images + sampled : sampled - taken;

  const wholeInPass = passes.map((needs) => {
    const fitting = needs.filter(
      (need): need is GridNeed => 'values' in need.data && Boolean(packingOf(gpu, need as GridNeed)),
    );
    return fitting.length === needs.length && needs.length <= slots
      ? fitting
      : fitting.slice(0, slots - MOST_BRICK_TEXTURES);
  });
  const whole = new Set<VoxelNeed>(wholeInPass.flat());
  const rest = passes.flat().filter((need) => !whole.has(need));
  let brickImages = 0;
  const bricked = rest.length ? brickedAccess(gpu, rest, settings, tables, () => brickImages++ < images) : undefined;

  const accesses = new Map(bricked?.accesses.map((access, at) => [rest[at], access]));
  for (const [pass, needs] of wholeInPass.entries()) {
    const left = images - (needs.length < passes[pass].length ? brickImages : 0);
    for (const [at, need] of needs.entries()) accesses.set(need, wholeAccess(gpu, need, settings, tables, at < left));
  }
  return { ...bricked, accessFor: (need) => accesses.get(need) as VoxelAccess };
}
