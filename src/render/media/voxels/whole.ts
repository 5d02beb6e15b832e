import type { Grid } from '../../../data/grid.ts';
import type { Gpu } from '../../../gpu/gpu.ts';
import { READABLE, readerModule } from '../../../gpu/texels.ts';
import { Uniforms } from '../../../gpu/uniforms.ts';
import { TEXTURE } from '../../../gpu/usage.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import type { RenderSettings } from '../../../scene/schema.ts';
import type { Tables } from '../../transfer/tables.ts';
import { type Blocks, blocksOf } from '../blocks.ts';
import { defaultStep, PADDING, type VoxelAccess, type VoxelNeed } from './access.ts';
import { type Encoding, QUAD_FORMATS } from './encoding.ts';
import { writeQuads } from './quads.ts';

/** The shader module that finds a quad. */
export type Packing = 'overlapping' | 'compact';

const MOST_BYTES = 2 ** 30;
/** Smaller blocks hug the matter more closely, but take longer to classify when a transfer function changes. */
const VALUE_BLOCKS = { most: 400_000, smallest: 2 };
/** These change only with an object's visibility, and each one that is not empty costs a ray a look ahead. */
const LABEL_BLOCKS = { most: 2_000_000, smallest: 1 };

/** Undefined for a grid that one texture cannot hold. */
export function packingOf({ device, tuning }: Gpu, grid: Grid, { bytes }: Encoding): Packing | undefined {
  const padded = paddedDims(grid);
  const size = padded[0] * padded[1] * padded[2] * bytes;
  if (Math.max(...padded) > device.limits.maxTextureDimension3D || size > MOST_BYTES) return undefined;
  return 4 * size <= tuning.mostOverlappingBytes ? 'overlapping' : 'compact';
}

/** Gives a grid a texture of its own. */
export function wholeAccess(
  gpu: Gpu,
  { data: grid, encoding, shows, labels = false }: VoxelNeed & { readonly data: Grid },
  settings: RenderSettings,
  tables: Tables,
  asImage: boolean,
): VoxelAccess {
  const { device, uploads } = gpu;
  const packing = packingOf(gpu, grid, encoding) ?? 'compact';
  const shape = [grid.values, ...grid.dims];
  const voxels = uploads.get([...shape, ...Object.values(encoding)], (own) => {
    const stride = packing === 'overlapping' ? 1 : 2;
    const size = paddedDims(grid).map((places, axis) => (axis < 2 ? Math.ceil(places / stride) : places));
    const format = QUAD_FORMATS[encoding.bytes];
    const texture = own(
      device.createTexture({ label: 'voxels', dimension: '3d', size, format, usage: READABLE | TEXTURE.copyTarget }),
    );
    writeQuads(device, { texture, origin: [0, 0, 0], size, first: -PADDING, stride }, grid, encoding);
    return texture.createView();
  });
  const blocks = uploads.get([...shape, labels], () => cutUp(grid, labels));
  const skipStart = tables.add(uploads.get([shows, blocks], () => blocks.skipMap(shows)));
  const name = labels ? 'labelVoxels' : 'voxels';
  // However long the scene's step, it must not pass over an object.
  const step = Math.min(settings.step ?? Infinity, labels || !settings.step ? defaultStep(grid) : Infinity);
  return {
    implementations: { locator: 'media/voxels/whole', quads: `media/voxels/${packing}` },
    generated: { voxels: readerModule(name, 3, QUAD_FORMATS[encoding.bytes], asImage) },
    resources: () => ({ [name]: voxels }),
    params: (view) => new Uniforms().integers(...blocks.counts, skipStart).floats(1 / blocks.side, step / view.unit),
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
