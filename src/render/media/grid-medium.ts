import { gridBounds, realRange } from '../../data/grid.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { constantsModule } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { diagonal } from '../../math/box.ts';
import { merge } from '../../math/curve.ts';
import { phongFactors, type VolumeLayer } from '../../scene/scene.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import { buildTable, tableUniforms } from '../transfer/table.ts';
import type { Tables } from '../transfer/tables.ts';
import type { Medium } from './medium.ts';
import { visibilityOf } from './skip-map.ts';
import { gridFromView, PADDING, type VoxelAccess, type VoxelNeed } from './voxels/access.ts';
import { encodingOf, positionFromEncoded, profileOf } from './voxels/encoding.ts';

/** Stands for the infinite extinction of opacity 1. A ray ends within a sixteenth of the transfer's unit. */
const DENSEST = 100;

/** A medium whose voxels have yet to be given a place. */
export interface MediumPlan {
  readonly needs: readonly VoxelNeed[];
  /** Takes one access for each need. */
  complete(accesses: readonly VoxelAccess[]): Medium;
}

export function planGrid({ uploads }: Gpu, layer: VolumeLayer, settings: RenderSettings, tables: Tables): MediumPlan {
  const { key, data, transfer } = layer;
  if (settings.step) {
    checkLimit(
      'render.step',
      'samples on a ray',
      Math.ceil(diagonal(gridBounds(data, 0.5)) / settings.step),
      LIMITS.stepsPerRay,
    );
  }
  const { range, hasNaN } = profileOf(data);
  const table = uploads.get([transfer.opacity, transfer.color, data], () =>
    buildTable(merge(transfer.color, transfer.opacity), realRange(data, range), toMatter),
  );
  const tableStart = tables.add(table.words);
  const encoding = encodingOf(data, table);
  const { whole, fraction, scale } = positionFromEncoded(data, table, encoding);
  const shows = uploads.get([transfer.opacity, data], () => visibilityOf(data, transfer.opacity));
  const options = constantsModule({
    LIT: Boolean(layer.shading),
    GAPS: hasNaN,
    PREINTEGRATED: settings.classification === 'preintegrated',
    CLIP_PLANES: layer.clip.length,
  });

  const complete = ([access]: readonly VoxelAccess[]): Medium => ({
    implementations: {
      ...access.implementations,
      medium: 'media/grid',
      params: 'media/params',
      sampling: 'media/sampling',
      decode: `media/voxels/${encoding.decoder}`,
    },
    generated: { ...access.generated, options },
    resources: access.resources,
    params: (view) =>
      new Uniforms()
        .floats(...gridFromView(data, view))
        .floats(...data.dims.map(() => PADDING - layer.margin), view.unit / transfer.unit)
        .floats(...data.dims.map((voxels) => PADDING + voxels - 1 + layer.margin), scale)
        .floats(...phongFactors(layer.shading), fraction)
        .integers(whole)
        .append(tableUniforms(table, tableStart))
        .floats(...view.clipRows(layer.clip))
        .append(access.params(view)),
  });
  return { needs: [{ key, data, encoding, shows }], complete };
}

/** Extinction over one unit of the transfer function, and colour times that. */
function toMatter(channels: number[]): void {
  const extinction = Math.min(-Math.log1p(-Math.min(channels[3], 1)), DENSEST);
  for (let channel = 0; channel < 3; channel++) channels[channel] *= extinction;
  channels[3] = extinction;
}
