import type { Range } from '../../data/arrays.ts';
import { hasColors } from '../../data/colors.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import { gridBounds } from '../../data/grid.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { constantsModule } from '../../gpu/linker.ts';
import type { Tuning } from '../../gpu/tuning.ts';
import { diagonal } from '../../math/box.ts';
import type { Look, VolumeLayer } from '../../scene/scene.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import type { Tables } from '../transfer/tables.ts';
import { labelledObjects, type ObjectTable, objectTable, singleObject } from './labels/objects.ts';
import { type LookRecords, lengthUnitOf, lookRecords } from './look-records.ts';
import { type Medium, ROUND } from './medium.ts';
import { type Part, partOf, type Role } from './roles.ts';
import { ticksLoops, ticksParams } from './ticks.ts';
import { type Visibility, visibilityOf } from './visibility.ts';
import { placementOf, type VoxelAccess, type VoxelNeed } from './voxels/access.ts';
import { labelEncodingOf, profileOf } from './voxels/encoding.ts';

/** The most loop iterations in one round of the march, for each thing that a medium may loop over. */
const LOOPS = { lookAhead: 2, cubic: 34, normal: 2 * 54, crossings: 4 * ROUND.BURST, slices: 5 * ROUND.BURST };

/** A medium whose voxels have yet to be given a place. */
export interface MediumPlan {
  readonly layer: VolumeLayer;
  readonly looks: readonly Look[];
  readonly records: LookRecords;
  readonly needs: readonly VoxelNeed[];
  /** Takes one access for each need. */
  complete(accesses: readonly VoxelAccess[]): Medium;
}

interface Recorded extends Part {
  readonly records: LookRecords;
  readonly objects?: ObjectTable;
}

/** Undefined where the layer has nothing to draw in this role. `firstKey` is for the fragments that it gives. */
export function planGrid(
  gpu: Gpu,
  layer: VolumeLayer,
  role: Role,
  firstKey: number,
  settings: RenderSettings,
  tables: Tables,
): MediumPlan | undefined {
  const { uploads } = gpu;
  const { data, labels } = layer;
  if (labels?.data.ticks)
    throw sceneError('labels.source', 'has unevenly spaced voxels, on which objects are not drawn');
  const samples = Math.ceil(diagonal(gridBounds(data, 0.5)) / (settings.step ?? Infinity));
  checkLimit('render.step', 'samples on a ray', samples, LIMITS.stepsPerRay);
  const part = uploads.get([layer, role], () => recorded(layer, role));
  if (!part) return undefined;
  const { looks, records, objects } = part;
  const base = tables.addBlock(records.block);
  const ticks = ticksParams(gpu, data, tables);
  const shown = (volume: VolumeData, ranges: readonly Range[]): Visibility =>
    uploads.get([volume, ranges.join()], () => visibilityOf(volume, ranges));

  const differenced = layer.gradients === 'central' && looks.some(({ mode, shading }) => mode === 'dvr' && shading);
  const needs: VoxelNeed[] = [{ data, encoding: records.encoding, shows: shown(data, part.values), differenced }];
  if (labels)
    needs.push({
      data: labels.data,
      encoding: labelEncodingOf(labels.data),
      shows: shown(labels.data, part.ids),
      labels: true,
    });

  const complete = ([voxels, labelVoxels]: readonly VoxelAccess[]): Medium => {
    const parts =
      labels && objects
        ? labelledObjects(labels, objects, needs[1].encoding, labelVoxels)
        : singleObject(records.records[0]);
    return {
      implementations: {
        byQuads: 'media/by-quads',
        ...voxels.implementations,
        ...parts.implementations,
        ...(role === 'matter' ? { medium: 'media/matter' } : { medium: 'trace/modes', matter: 'media/matter' }),
        grid: 'media/grid',
        params: 'media/params',
        ticks: 'media/ticks',
        sampling: 'media/sampling',
        coloring: 'media/coloring',
        decode: `media/voxels/${records.encoding.decoder}`,
      },
      generated: { ...voxels.generated, ...parts.generated, options: optionsOf(layer, looks, settings, gpu.tuning) },
      resources: () => ({ ...voxels.resources(), ...parts.resources() }),
      skipsSeldom: voxels.skipsSeldom && !labels,
      loopsInRound: loopsOf(layer, looks),
      params: (view) =>
        placementOf(data, layer.margin, view)
          .integers(base, firstKey)
          .floats(view.unit / lengthUnitOf(data))
          .floats(...view.clipRows(layer.clip))
          .append(ticks)
          .append(voxels.params(view))
          .append(parts.params(view)),
    };
  };
  return { layer, looks, records, needs, complete };
}

function recorded(layer: VolumeLayer, role: Role): Recorded | undefined {
  const part = partOf(layer, role);
  if (!part) return undefined;
  const records = lookRecords(layer, part.looks);
  const byLook = new Map<Look | undefined, number>(part.looks.map((look, at) => [look, records.records[at]]));
  const objects =
    layer.labels &&
    objectTable(
      layer.labels,
      (look) => byLook.get(look),
      (words) => records.block.add(words),
    );
  return { ...part, records, objects };
}

/** Which code a layer's looks need between them. Their numbers are not in here, so changing one compiles nothing. */
function optionsOf(
  { data, labels, clip, gradients }: VolumeLayer,
  looks: readonly Look[],
  settings: RenderSettings,
  tuning: Tuning,
): string {
  const has = (mode: Look['mode']): boolean => looks.some((look) => look.mode === mode);
  return constantsModule({
    BRANCHLESS: tuning.readsImages,
    LABELLED: Boolean(labels),
    CLIP_PLANES: clip.length,
    OBJECTS_CLIPPED: Boolean(labels) && looks.some((look) => look.clip.length),
    UNEVEN: Boolean(data.ticks),
    UNEVEN_X: Boolean(data.ticks?.[0]),
    UNEVEN_Y: Boolean(data.ticks?.[1]),
    UNEVEN_Z: Boolean(data.ticks?.[2]),
    GAPS: profileOf(data).hasNaN,
    COLORED: hasColors(data),
    SOBEL: gradients === 'sobel',
    PREINTEGRATED: settings.classification === 'preintegrated',
    LIT: looks.some(({ shading }) => shading),
    TONED: looks.some(({ shading }) => shading?.model === 'tone'),
    WEIGHTED: looks.some(
      ({ mode, transfer }) => mode !== 'contour' && (transfer.gradientOpacity ?? transfer.byGradient),
    ),
    SLICED: looks.some(({ transfer }) => transfer.byGradient),
    HAS_DVR: has('dvr'),
    HAS_MIP: has('mip'),
    HAS_ISO: has('iso'),
    HAS_CONTOUR: has('contour'),
    HAS_SURFACE: has('surface'),
  });
}

function loopsOf({ data, labels }: VolumeLayer, looks: readonly Look[]): number {
  const loops = [
    // Each skip may take the ray into another cell of an uneven grid.
    ROUND.SKIPS * ticksLoops(data),
    labels && LOOPS.lookAhead + LIMITS.clipPlanes + 1,
    labels?.filter === 'cubic' && LOOPS.cubic,
    looks.some(({ mode }) => mode === 'surface') && LOOPS.normal,
    looks.some(({ mode }) => mode === 'iso') && LOOPS.crossings,
    looks.some(({ transfer }) => transfer.byGradient) && LOOPS.slices,
  ];
  return loops.reduce<number>((sum, count) => sum + (count || 0), 0);
}
