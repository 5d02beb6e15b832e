import { type Grid, gridBounds, realRange } from '../../data/grid.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { statisticsOf } from '../../data/statistics.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { constantsModule } from '../../gpu/linker.ts';
import { readerModule } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { compose, invert, scaling, toRows } from '../../math/affine.ts';
import { diagonal } from '../../math/box.ts';
import { merge } from '../../math/curve.ts';
import { length, subtract } from '../../math/vec3.ts';
import { phongFactors, type VolumeLayer } from '../../scene/scene.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import { buildTable, tableUniforms } from '../transfer/table.ts';
import type { Tables } from '../transfer/tables.ts';
import type { View } from '../view.ts';
import { blockRanges } from './block-ranges.ts';
import type { Medium } from './medium.ts';
import { skipMap } from './skip-map.ts';
import { encodingOf, positionFromEncoded, QUAD_FORMATS } from './voxels/encoding.ts';
import { PADDING, packingOf, uploadVoxels } from './voxels/upload.ts';

/** Stands for the infinite extinction of opacity 1. A ray ends within a sixteenth of the transfer's unit. */
const DENSEST = 100;
/** Across a coarse grid the field curves within a voxel, so the default step is at most this share of the diagonal. */
const FEWEST_DEFAULT_STEPS = 256;

export function gridMedium(
  { device, uploads }: Gpu,
  layer: VolumeLayer,
  settings: RenderSettings,
  tables: Tables,
  asImage: boolean,
): Medium {
  const { data: grid, transfer } = layer;
  const { range, hasNaN } = statisticsOf(grid.values);
  const step = stepOf(grid, settings);
  const table = uploads.get([transfer.opacity, transfer.color, grid], () =>
    buildTable(merge(transfer.color, transfer.opacity), realRange(grid, range), toMatter),
  );
  const encoding = encodingOf(grid, table);
  const packing = packingOf(device, layer.key, grid, encoding);
  const shape = [grid.values, ...grid.dims];
  const voxels = uploads.get([...shape, ...Object.values(encoding)], (own) =>
    own(uploadVoxels(device, grid, encoding, packing)).createView(),
  );
  const blocks = uploads.get([...shape, 'blocks'], () => blockRanges(grid));
  const skipStart = tables.add(uploads.get([transfer.opacity, grid], () => skipMap(grid, blocks, transfer.opacity)));
  const tableStart = tables.add(table.words);
  const { whole, fraction, scale } = positionFromEncoded(grid, table, encoding);

  const params = (view: View): Uniforms =>
    new Uniforms()
      .floats(...gridFromView(grid, view))
      .floats(...grid.dims.map(() => PADDING - layer.margin), step / view.unit)
      .floats(...grid.dims.map((voxels) => PADDING + voxels - 1 + layer.margin), view.unit / transfer.unit)
      .floats(...phongFactors(layer.shading), scale)
      .append(tableUniforms(table, tableStart))
      .integers(...blocks.counts, skipStart)
      .floats(fraction, 1 / blocks.side)
      .integers(whole)
      .floats(...view.clipRows(layer.clip));

  return {
    implementations: {
      medium: 'media/grid',
      params: 'media/params',
      sampling: 'media/sampling',
      quads: `media/voxels/${packing}`,
      decode: `media/voxels/${encoding.decoder}`,
    },
    generated: {
      voxels: readerModule('voxels', 3, QUAD_FORMATS[encoding.bytes], asImage),
      options: constantsModule({
        LIT: Boolean(layer.shading),
        GAPS: hasNaN,
        PREINTEGRATED: settings.classification === 'preintegrated',
        CLIP_PLANES: layer.clip.length,
      }),
    },
    resources: { voxels },
    params,
  };
}

/** Extinction over one unit of the transfer function, and colour times that. */
function toMatter(channels: number[]): void {
  const extinction = Math.min(-Math.log1p(-Math.min(channels[3], 1)), DENSEST);
  for (let channel = 0; channel < 3; channel++) channels[channel] *= extinction;
  channels[3] = extinction;
}

function stepOf(grid: Grid, settings: RenderSettings): number {
  const longest = diagonal(gridBounds(grid, 0.5));
  const step =
    settings.step ?? Math.min(...grid.worldFromIndex.axes.map(length), (2 * longest) / FEWEST_DEFAULT_STEPS) / 2;
  if (settings.step) checkLimit('render.step', 'samples on a ray', Math.ceil(longest / step), LIMITS.stepsPerRay);
  return Math.max(step, longest / LIMITS.stepsPerRay);
}

function gridFromView({ worldFromIndex }: Grid, { worldFromView }: View): number[] {
  // Both are moved to the grid's origin first, so that survey coordinates cancel before they are scaled.
  const indexFromNear = invert({ ...worldFromIndex, origin: [0, 0, 0] });
  const nearFromView = { ...worldFromView, origin: subtract(worldFromView.origin, worldFromIndex.origin) };
  return toRows(compose(scaling([1, 1, 1], [PADDING, PADDING, PADDING]), compose(indexFromNear, nearFromView)));
}
