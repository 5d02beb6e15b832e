import type { Range } from '../../data/arrays.ts';
import type { Colors, Lines } from '../../data/geometry.ts';
import { checkLimit } from '../../data/limits.ts';
import type { LineField } from '../../derive/lines/line-field.ts';
import { uploadBuffer } from '../../gpu/buffers.ts';
import type { Resources } from '../../gpu/commands.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { maxTexels, readerModule, uploadTexels } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { BUFFER } from '../../gpu/usage.ts';
import { length, subtract, type Vec3 } from '../../math/vec3.ts';
import type { FieldCurve, LinesLayer } from '../../scene/surface-layers.ts';
import { uploadMarks } from '../lines/marks.ts';
import { uploadParcels, uploadTimes } from '../lines/moment.ts';
import { colorTable, type Paint, paintInputs, paintOf, type Vertices } from './paint.ts';
import type { Batch, Shape } from './surface.ts';
import { indicesOf, SEGMENT_INDICES, tubeData } from './tube-data.ts';
import { drawnPoints, segmentSampler, type TubePoints } from './tube-points.ts';
import { selectedRanges } from './tube-ranges.ts';

/** Small enough for `rasterize` to hand a software driver a few at a time. */
const BATCH_SEGMENTS = 2 ** 16;
const INDICES = BUFFER.index | BUFFER.storage;
/** A scan has too few slots for all to be images, so those that are read least often are sampled. */
const IS_IMAGE = { points: true, rivals: true, parcels: true, paints: false, marks: false, times: false };
/** What a fragment's typical opacity is taken to fall to, where occlusion avoidance may fade it. */
const AVOIDING_FADE = 0.5;

interface TubePaint extends Omit<Paint, 'values'> {
  readonly texels?: GPUTextureView;
  /** From the texel of a segment's start to that of its end. */
  readonly toEnd: number;
}

/** A part of the list of plain or of tangled segments, from its place `first` on. */
interface Group {
  /** 0 for plain segments. */
  readonly mostRivals: number;
  readonly starts: Uint32Array;
  readonly first: number;
  readonly indices: GPUBuffer;
}

/** A layer's keys number its segments, then again for the spheres on them, and the last is its shadows'. */
export function tubeShape(gpu: Gpu, layer: LinesLayer): Shape {
  const { data: lines, moment } = layer;
  checkLimit(layer.key, 'points', lines.positions.length / 3 + lines.offsets.length, maxTexels(gpu.device));
  const drawn = drawnPoints(gpu, lines);
  const count = drawn.sourceLines.length;
  const { groups, ...geometry } = uploadGeometry(gpu, layer, drawn);
  const paint = uploadPaint(gpu, layer, drawn);
  const marks = uploadMarks(gpu, layer, drawn);
  const times = moment?.tail ? uploadTimes(gpu, moment, drawn) : undefined;
  const tubes = new Uniforms()
    .integers(paint?.toEnd ?? 1)
    .floats(...(times?.during ?? [0, 0]), layer.importance?.exponent ?? 0);
  const readers = Object.entries(IS_IMAGE).map(([name, isImage]) => [
    name,
    readerModule(name, 2, 'rgba32uint', isImage && gpu.tuning.readsImages),
  ]);
  const batchOf = (conditions: Batch['conditions'], resources: Resources): Omit<Batch, 'triangles' | 'draw'> => ({
    root: 'surfaces/tubes',
    implementations: { visitor: 'surfaces/tube-fill' },
    conditions: { ...conditions, painted: Boolean(paint?.texels), marked: Boolean(marks) },
    generated: Object.fromEntries(readers),
    buffers: [],
    cullMode: 'none',
    resources: { ...geometry, ...resources, paints: paint?.texels, marks: marks?.texels, tubes },
    firstKey: 0,
    radius: layer.radius,
  });
  const batches = (moment && !times ? [] : groups).map(
    (group): Batch => ({
      ...batchOf({ tangled: group.mostRivals > 0, timed: Boolean(times) }, { times: times?.texels }),
      ...drawing(gpu, group, layer.selection),
    }),
  );
  if (moment?.radius) {
    const parcels = uploadParcels(gpu, layer, moment, drawn);
    const draw = (pass: GPURenderPassEncoder): void => pass.draw(6 * parcels.count);
    batches.push({
      ...batchOf({ spheres: true }, { parcels: parcels.texels }),
      firstKey: count,
      radius: moment.radius,
      triangles: 2 * parcels.count,
      draw,
    });
  }
  const meanFade = (marks?.meanFade ?? 1) * (layer.occlusion ? AVOIDING_FADE : 1);
  return { batches, keys: 2 * count + 1, paint, meanFade };
}

function uploadGeometry(
  { device, uploads }: Gpu,
  { radius, key }: LinesLayer,
  drawn: TubePoints,
): { groups: Group[]; points: GPUTextureView; rivals: GPUTextureView } {
  return uploads.get([drawn, radius], (own) => {
    const data = tubeData(drawn, radius, key);
    const groups = [data.plain, data.tangled].flatMap(({ list, starts }, tangled) =>
      Array.from({ length: Math.ceil(list.length / BATCH_SEGMENTS) }, (_, batch): Group => {
        const first = batch * BATCH_SEGMENTS;
        const indices = own(uploadBuffer(device, INDICES, indicesOf(list.subarray(first, first + BATCH_SEGMENTS))));
        return { mostRivals: tangled * data.mostRivals, starts, first, indices };
      }),
    );
    const [points, rivals] = [data.points, data.rivals].map((words) => own(uploadTexels(device, 'tubes', [words])));
    return { groups, points: points.createView(), rivals: rivals.createView() };
  });
}

function drawing(
  { uploads, tuning }: Gpu,
  group: Group,
  selection?: Uint8Array,
): Pick<Batch, 'triangles' | 'draw' | 'scanned'> {
  const { starts, first, indices, mostRivals } = group;
  const ranges = uploads
    .get([starts, selection], () => selectedRanges(starts, selection))
    .filter(([from, to]) => to > first && from < first + BATCH_SEGMENTS)
    .map(([from, to]): Range => [Math.max(from - first, 0), Math.min(to - first, BATCH_SEGMENTS)]);
  return {
    triangles: ranges.reduce((sum, [from, to]) => sum + 2 * (to - from), 0),
    draw: (pass: GPURenderPassEncoder): void => {
      pass.setIndexBuffer(indices, 'uint32');
      for (const [from, to] of ranges) pass.drawIndexed(SEGMENT_INDICES * (to - from), 1, SEGMENT_INDICES * from);
    },
    scanned: starts[starts.length - 1] >= tuning.fewestScannedSegments ? { indices, ranges, mostRivals } : undefined,
  };
}

function uploadPaint({ device, uploads }: Gpu, layer: LinesLayer, drawn: TubePoints): TubePaint | undefined {
  const { color, fade, map } = layer;
  if (map) return uploads.get([color], () => ({ table: colorTable(color as FieldCurve), meanOpacity: 1, toEnd: 1 }));
  const inputs = paintInputs(layer);
  if (!inputs) return undefined;
  return uploads.get([drawn, ...inputs], (own) => {
    const count = drawn.sourceLines.length;
    // Where a field jumps at the points, the segments' ends follow all of their starts.
    const jumps = [color, fade].some((curve) => typeof curve === 'object' && 'field' in curve && curve.field.ends);
    const pointOf = (vertex: number): number => (vertex < count ? vertex : Math.min(vertex - count + 1, count - 1));
    const vertices: Vertices = {
      count: jumps ? 2 * count : count,
      points: (vertex) => drawn.sourcePoints[pointOf(vertex)],
      elements: (vertex) => drawn.sourceLines[vertex % count],
      sampler: (field: LineField) => {
        const valueAt = segmentSampler(drawn, field);
        return (vertex) => (vertex < count ? valueAt(vertex, 0) : valueAt(vertex - count, 1));
      },
    };
    checkLimit(layer.key, 'coloured ends of segments', vertices.count, maxTexels(device));
    const { values, ...rest } = paintOf(layer, vertices, () => directionColors(layer.data));
    const texels = own(uploadTexels(device, 'paints', [new Uint32Array(values.buffer)])).createView();
    return { ...rest, texels, toEnd: jumps ? count : 1 };
  });
}

/** The convention of tractography: red, green and blue for the share of x, y and z in the direction. */
function directionColors({ positions, offsets }: Lines): Colors {
  const values = new Float32Array((4 * positions.length) / 3).fill(1);
  const at = (point: number): Vec3 => [positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]];
  for (let line = 0; line + 1 < offsets.length; line++) {
    const [first, last] = [offsets[line], offsets[line + 1] - 1];
    for (let point = first; point <= last; point++) {
      const direction = subtract(at(Math.min(point + 1, last)), at(Math.max(point - 1, first)));
      const size = length(direction);
      for (let axis = 0; axis < 3 && size; axis++) values[4 * point + axis] = Math.abs(direction[axis]) / size;
    }
  }
  return { on: 'points', values };
}
