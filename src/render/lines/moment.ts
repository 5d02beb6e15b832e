import { statisticsOf } from '../../data/statistics.ts';
import { lineCount } from '../../derive/lines/line-field.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { uploadTexels } from '../../gpu/texels.ts';
import type { LinesLayer, Moment } from '../../scene/surface-layers.ts';
import { departureOf, type TubePoints } from '../surfaces/tube-points.ts';

// Lines at one time. The geometry stays whole: `tube.wesl` cuts the tubes, and a sphere names a place on a segment.

/** For each segment, the times at its ends; and the two between which tubes are drawn. All count from the earliest. */
export function uploadTimes(
  { device, uploads }: Gpu,
  { times, time, tail }: Moment,
  drawn: TubePoints,
): { texels: GPUTextureView; during: [number, number] } {
  const [earliest] = statisticsOf(times).range;
  const texels = uploads.get([drawn, 'times', times], (own) => {
    const { sourcePoints } = drawn;
    // The last segment asks after its neighbour.
    const ends = new Float32Array(4 * (sourcePoints.length + 1));
    for (let segment = 0; segment + 1 < sourcePoints.length; segment++) {
      const [from, to] = [times[departureOf(drawn, segment)] - earliest, times[sourcePoints[segment + 1]] - earliest];
      const known = Number.isFinite(from + to);
      ends[4 * segment] = known ? from : NEVER;
      ends[4 * segment + 1] = known ? to : NEVER;
    }
    return own(uploadTexels(device, 'times', [new Uint32Array(ends.buffer)])).createView();
  });
  return { texels, during: [Math.max(time - tail - earliest, 0), time - earliest] };
}

/** Before the earliest time. */
const NEVER = -1;

/** For each sphere, its segment and the share of the way along it. */
export function uploadParcels(
  { device, uploads }: Gpu,
  layer: LinesLayer,
  { times, time }: Moment,
  drawn: TubePoints,
): { texels: GPUTextureView; count: number } {
  return uploads.get([drawn, 'parcels', times, time], (own) => {
    const { offsets } = layer.data;
    const words = new Uint32Array(4 * lineCount(layer.data));
    const shares = new Float32Array(words.buffer);
    let count = 0;
    for (let line = 0; line < lineCount(layer.data); line++) {
      const place = placeAt(times, offsets[line], offsets[line + 1] - 1, time);
      if (place === undefined) continue;
      let segment = drawn.offsets[line];
      while (segment + 2 < drawn.offsets[line + 1] && drawn.sourcePoints[segment + 1] <= place) segment++;
      words[4 * count] = segment;
      shares[4 * count++ + 1] = Math.min(Math.max(place - departureOf(drawn, segment), 0), 1);
    }
    return { count, texels: own(uploadTexels(device, 'parcels', [words])).createView() };
  });
}

/** Where a line first has this time: the number of a point, with a fraction where it lies between two. */
function placeAt(times: ArrayLike<number>, first: number, last: number, time: number): number | undefined {
  for (let point = first; point <= last; point++) {
    if (times[point] === time) return point;
    const share = (time - times[point]) / (times[point + 1] - times[point]);
    if (point < last && share > 0 && share < 1) return point + share;
  }
  return undefined;
}
