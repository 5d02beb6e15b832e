import { sceneError } from '../../data/errors.ts';
import type { Lines } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { changingFlow, stepAt } from '../../derive/flow/fields.ts';
import { pathlinesOf } from '../../derive/flow/lines.ts';
import { remember } from '../../derive/remember.ts';
import { gathered, pointField } from '../../derive/surfaces/meshes.ts';
import { shortestGap } from '../animation/times.ts';
import { stepsOf } from '../sources.ts';
import { chosenQuantity, inputsOf, probeOf, type Quantity } from './quantity.ts';
import type { Drawing, Request } from './request.ts';
import { seedingOf, speedProbe } from './seeds.ts';
import { inAir, isOwnField } from './streamlines.ts';
import { neededVectors, type Vectors } from './vectors.ts';

/** No step of the integration spans more of the time between two of the data's. */
const LONGEST_STEP = 1 / 4;

export async function pathlines(request: Request<'pathlines'>): Promise<Drawing> {
  const { key, keys, source } = request;
  const { from, to, first, times } = scheduleOf(request);
  const series: Vectors[] = [await neededVectors(request, first)];
  const [vectors] = series;
  const { data, air } = vectors;
  const bytes = data.kind === 'volume' ? data.values.byteLength * vectors.inputs.length : 0;
  checkLimit(`${key}.duration`, 'bytes of vectors', bytes * times.length, 2 * LIMITS.bytes);
  while (series.length < times.length) series.push(await neededVectors(request, first + series.length));
  const { colorBy = air ? 'pressure' : 'speed' } = keys;
  const paints: Quantity[] = [];
  while (!isOwnField(colorBy, vectors, 'time') && paints.length < times.length) {
    paints.push(await chosenQuantity(request, 'colorBy', colorBy, first + paints.length));
  }
  const nearest = stepAt(times, from);
  const seeding = await seedingOf(request, keys.seeds, data, first + nearest.step + Math.round(nearest.share));

  const inputs = [...series.flatMap((step) => step.inputs), ...seeding.inputs, ...paints.flatMap(inputsOf)];
  const derived = await remember(inputs, ['pathlines', keys.seeds, from, to, times, keys.tolerance], async () => {
    const flow = changingFlow(
      series.map((step) => step.flow()),
      times,
    );
    const { points, notes } = await seeding.place(speedProbe(flow, from));
    const gap = Math.min(shortestGap(times), Math.abs(to - from));
    const traced = pathlinesOf(key, flow, points, {
      from,
      to,
      tolerance: keys.tolerance,
      longestStep: LONGEST_STEP * gap,
    });
    const [speed, time] = traced.fields;
    const count = traced.offsets.length - 1;
    const lines: Lines = {
      ...inAir({ ...traced, fields: [speed, { ...time, unit: air && 'h' }] }, vectors),
      trajectories: { count, ofLine: new Uint32Array(count).map((_, line) => line) },
    };
    if (air && !air.vertical && !keys.components)
      notes.push(`source: ${source.name} has no vertical wind, so parcels keep their pressure`);
    if (!paints.length) return { notes, parts: [lines] };
    const field = pointField(paints[0].name, await alongPaths(lines, time.values, paints, times), paints[0].unit);
    return { notes, parts: [{ ...lines, fields: [field, ...lines.fields] }] };
  });
  return { ...derived, caption: 'path lines', looks: [{ field: paints[0]?.name ?? String(colorBy) }] };
}

/** The span of time, and the steps that cover it: the first one's number, and the time of each. */
function scheduleOf({ key, keys, source }: Request<'pathlines'>): {
  from: number;
  to: number;
  first: number;
  times: number[];
} {
  const { start, duration, interval } = keys;
  // Three volumes with no names are the components of one step.
  const isSeries =
    source.kind !== 'volume' || source.channels.length || source.header.hours || Array.isArray(keys.source);
  const steps = isSeries ? stepsOf(source) : 1;
  if (duration === 0) throw sceneError(`${key}.duration`, 'must not be 0');
  if (steps === 1) {
    if (duration === undefined)
      throw sceneError(`${key}.duration`, `is needed, since ${source.name} has one time step`);
    return { from: start ?? 0, to: (start ?? 0) + duration, first: 0, times: [0] };
  }
  const all = interval ? Array.from({ length: steps }, (_, step) => step * interval) : source.header.hours;
  if (!all?.every((time, step) => !step || time > all[step - 1])) {
    throw sceneError(`${key}.interval`, `is needed, since ${source.name} states no rising times for its steps`);
  }
  const end = all[steps - 1];
  const from = start ?? ((duration ?? 0) < 0 ? end : 0);
  const to = duration === undefined ? end : from + duration;
  if (Math.min(from, to) < 0 || Math.max(from, to) > end * (1 + 1e-9) || from === to) {
    throw sceneError(
      `${key}.${duration === undefined ? 'start' : 'duration'}`,
      `asks for the times from ${from} to ${to}, but ${source.name} spans 0 to ${end}`,
    );
  }
  const [first, last] = [stepAt(all, Math.min(from, to)), stepAt(all, Math.max(from, to))];
  return { from, to, first: first.step, times: all.slice(first.step, last.step + (last.share ? 2 : 1)) };
}

/** A quantity at each point, at the time when the parcel is there. */
async function alongPaths(
  { positions }: Lines,
  when: ArrayLike<number>,
  paints: readonly Quantity[],
  times: readonly number[],
): Promise<Float64Array> {
  const uses = paints.map(() => ({ points: [] as number[], weights: [] as number[] }));
  for (let point = 0; point < when.length; point++) {
    const { step, share } = stepAt(times, when[point]);
    for (const [at, weight] of [1 - share, share].entries()) {
      if (!weight) continue;
      uses[step + at].points.push(point);
      uses[step + at].weights.push(weight);
    }
  }
  const sums = new Float64Array(when.length);
  for (const [step, { points, weights }] of uses.entries()) {
    const values = await probeOf(paints[step])(gathered(positions, points, 3));
    for (const [at, point] of points.entries()) sums[point] += weights[at] * values[at];
  }
  return sums;
}
