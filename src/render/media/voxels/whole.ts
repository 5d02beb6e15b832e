import type { Grid } from '../../../data/grid.ts';
import type { Gpu } from '../../../gpu/gpu.ts';
import { Uniforms } from '../../../gpu/uniforms.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import type { RenderSettings } from '../../../scene/schema.ts';
import type { Tables } from '../../transfer/tables.ts';
import { type Blocks, blocksOf } from '../blocks.ts';
import { filledShareOf, skipTexels } from '../skip-map.ts';
import { defaultStep, PADDING, type VoxelAccess, type VoxelNeed } from './access.ts';
import {
  COMPACT,
  createVoxels,
  modulesOf,
  OVERLAPPING,
  type Packing,
  readerOf,
  STENCILS,
  takesStencils,
} from './packing.ts';

export type GridNeed = VoxelNeed & { readonly data: Grid };

const MOST_BYTES = 2 ** 30;
/** Smaller blocks hug the matter more closely, but take longer to classify when a transfer function changes. */
const VALUE_BLOCKS = { most: 1_500_000, smallest: 2 };
/** These change only with an object's visibility, and each one that is not empty costs a ray a look ahead. */
const LABEL_BLOCKS = { most: 2_000_000, smallest: 1 };

/** The share of the blocks that hold matter. */
const BULKY = 1 / 4;

/** Undefined for a grid that one texture cannot hold. */
export function packingOf({ device, tuning }: Gpu, need: GridNeed): Packing | undefined {
  const { bytes } = need.encoding;
  const padded = paddedDims(need.data);
  const voxels = padded[0] * padded[1] * padded[2];
  const fits = (packing: Packing): boolean => Math.max(...padded) <= packing.longestSide(device.limits, bytes);
  if (!fits(COMPACT) || voxels * bytes > MOST_BYTES) return undefined;
  if (takesStencils(need, voxels, tuning) && fits(STENCILS)) return STENCILS;
  return OVERLAPPING.copies * voxels * bytes <= tuning.mostOverlappingBytes ? OVERLAPPING : COMPACT;
}

/** Gives a grid a texture of its own. */
export function wholeAccess(
  gpu: Gpu,
  need: GridNeed,
  settings: RenderSettings,
  tables: Tables,
  asImage: boolean,
): VoxelAccess {
  const { data: grid, encoding, shows, labels = false } = need;
  const { device, uploads } = gpu;
  const packing = packingOf(gpu, need) ?? COMPACT;
  const shape = [grid.values, ...grid.dims];
  const voxels = uploads.get([...shape, packing, ...Object.values(encoding)], (own) => {
    const size = paddedDims(grid);
    const texture = own(createVoxels(device, 'voxels', packing, encoding.bytes, size));
    packing.write(device, { texture, origin: [0, 0, 0], size, first: -PADDING }, grid, encoding);
    return texture.createView();
  });
  const blocks = uploads.get([...shape, labels], () => cutUp(grid, labels));
  const skips = uploads.get([shows, blocks], () => blocks.skipMap(shows));
  const skipStart = tables.add(skips);
  const name = labels ? 'labelVoxels' : 'voxels';
  // However long the scene's step, it must not pass over an object.
  const step = Math.min(settings.step ?? Infinity, labels || !settings.step ? defaultStep(grid) : Infinity);
  return {
    ...modulesOf(packing, encoding.bytes, 'media/voxels/whole', readerOf(name, packing, encoding.bytes, asImage)),
    skipsSeldom: uploads.get([skips], () => filledShareOf(skips, blocks.counts) > BULKY),
    resources: () => ({ [name]: voxels }),
    params: (view) =>
      new Uniforms().integers(...skipTexels(blocks.counts), skipStart).floats(1 / blocks.side, step / view.unit),
  };
}

function paddedDims({ dims }: Grid): Vec3 {
  return vec3((axis) => dims[axis] + 2 * PADDING);
}

function cutUp(grid: Grid, labels: boolean): Blocks {
  const padded = paddedDims(grid);
  const countsFor = (side: number): Vec3 => vec3((axis) => Math.ceil(padded[axis] / side));
  const { most, smallest } = labels ? LABEL_BLOCKS : VALUE_BLOCKS;
  let side = smallest;
  while (countsFor(side).reduce((product, count) => product * count) > most) side++;
  return blocksOf(grid, labels, -PADDING, side, countsFor(side));
}
