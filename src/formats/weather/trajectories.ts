import { finiteRange, type NumberArray } from '../../data/arrays.ts';
import { longitudeNear, pressureFromHeight, zFromPressure } from '../../data/atmosphere.ts';
import { fileError } from '../../data/errors.ts';
import type { Field, Lines } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { distinctlyNamed, gather } from '../geometry/attributes.ts';
import { quote } from '../text.ts';
import { type RotatedPole, unrotation } from './rotated-pole.ts';
import { isPlaceholder } from './units.ts';
import { type StoredVertical, type Vertical, verticalOf } from './vertical.ts';

/** Every point that a file stores, the missing ones too, trajectory after trajectory. */
export interface Samples {
  /** Trajectory `n` has the points from `offsets[n]` up to `offsets[n + 1]`. */
  readonly offsets: ArrayLike<number>;
  readonly longitude: NumberArray;
  readonly latitude: NumberArray;
  /** From the reference time. */
  readonly hours?: NumberArray;
  /** `info` reports the first. A pressure among them places the points. */
  readonly verticals: readonly StoredVertical[];
  /** Their elements are trajectories. */
  readonly fields: readonly Field[];
  readonly pole?: RotatedPole;
  readonly facts: Readonly<Record<string, unknown>>;
}

/** Places trajectories in world space. A missing point breaks its line. */
export function trajectoriesOf(file: string, samples: Samples): Lines {
  checkLimit(file, 'points', samples.longitude.length, LIMITS.points);
  const stated = samples.verticals.map((vertical) => verticalOf(file, vertical));
  const verticals = stated.filter(({ values }) => finiteRange(values));
  if (stated.length > 0 && verticals.length === 0 && samples.longitude.length > 0)
    throw fileError(file, `every point is missing, since ${quote(samples.verticals[0].name)} has no valid value`);
  const height = heightsOf(verticals);
  const pressure = verticals.find(({ kind }) => kind === 'pressure')?.values ?? height?.map(pressureFromHeight);

  const { points, offsets, ofLine } = piecesOf(file, samples, pressure);
  const kept = (values: NumberArray): NumberArray =>
    points.length === values.length ? values : gather(values, 1, points);
  const [longitude, latitude] = [kept(samples.longitude), kept(samples.latitude)];
  const standard = (name: string, unit: string, values?: NumberArray): Field[] =>
    values ? [{ name, unit, on: 'points', components: 1, values }] : [];
  const fields = distinctlyNamed([
    ...standard('time', 'h', samples.hours),
    ...standard('pressure', 'hPa', pressure),
    ...standard('height', 'm', height),
    ...samples.fields,
  ]).map((field) => ({
    ...field,
    values: field.on === 'points' ? kept(field.values) : gather(field.values, 1, ofLine),
  }));

  const drawn = new Set(ofLine).size;
  const level = verticals.length ? kept(verticals[0].values) : [];
  return {
    kind: 'lines',
    geographic: true,
    positions: place(longitude, latitude, pressure && kept(pressure), { offsets, ofLine }, samples.pole),
    offsets,
    fields,
    trajectories: { count: samples.offsets.length - 1, ofLine },
    facts: {
      lines: drawn,
      pieces: ofLine.length > drawn ? ofLine.length : undefined,
      missingPoints: samples.longitude.length - points.length || undefined,
      bounds: [longitude, latitude, level].flatMap((values) => finiteRange(values) ?? [0, 0]),
      vertical: verticals[0]?.description ?? 'none',
      rotatedPole: samples.pole && [samples.pole.longitude, samples.pole.latitude],
      ...samples.facts,
    },
  };
}

function heightsOf(verticals: readonly Vertical[]): Float64Array | undefined {
  const found = verticals.find(({ kind }) => kind !== 'pressure');
  return found?.kind === 'depth' ? found.values.map((depth) => 0 - depth) : found?.values;
}

interface Pieces {
  readonly offsets: Uint32Array;
  readonly ofLine: Uint32Array;
}

/** The unbroken runs of points, with the place of each point among the samples. */
function piecesOf(file: string, samples: Samples, pressure?: Float64Array): Pieces & { points: Uint32Array } {
  const { longitude, latitude, hours } = samples;
  const known = (value: number): boolean => Number.isFinite(value) && !isPlaceholder(value);
  const points = new Uint32Array(longitude.length);
  const [offsets, ofLine] = [new GrowingArray(Uint32Array, file), new GrowingArray(Uint32Array, file)];
  let count = 0;
  for (let trajectory = 0; trajectory + 1 < samples.offsets.length; trajectory++) {
    let drawing = false;
    for (let at = samples.offsets[trajectory]; at < samples.offsets[trajectory + 1]; at++) {
      const placed =
        known(longitude[at]) && known(latitude[at]) && (!pressure || (pressure[at] > 0 && known(pressure[at])));
      const present = placed && (!hours || Number.isFinite(hours[at]));
      if (present && Math.abs(latitude[at]) > 90.001) {
        throw fileError(
          file,
          `has a latitude of ${latitude[at]}; are longitude and latitude swapped, or not in degrees?`,
        );
      }
      if (present && !drawing) {
        offsets.push(count);
        ofLine.push(trajectory);
      }
      if (present) points[count++] = at;
      drawing = present;
    }
  }
  if (count === 0) throw fileError(file, 'has no trajectory with a point that is not missing');
  offsets.push(count);
  return { points: points.subarray(0, count), offsets: offsets.toArray(), ofLine: ofLine.toArray() };
}

/** A trajectory's first point keeps its longitude, and later ones follow it across the date line, and across gaps. */
function place(
  longitude: NumberArray,
  latitude: NumberArray,
  pressure: NumberArray | undefined,
  { offsets, ofLine }: Pieces,
  pole?: RotatedPole,
): Float64Array {
  const positions = new Float64Array(3 * longitude.length);
  const unrotate = pole && unrotation(pole);
  for (let line = 0; line < ofLine.length; line++) {
    for (let at = offsets[line]; at < offsets[line + 1]; at++) {
      const turned = unrotate?.(longitude[at], latitude[at]);
      const east = turned ? turned[0] : longitude[at];
      const follows = at > offsets[line] || (line > 0 && ofLine[line - 1] === ofLine[line]);
      positions[3 * at] = follows ? longitudeNear(east, positions[3 * at - 3]) : east;
      positions[3 * at + 1] = turned ? turned[1] : latitude[at];
      positions[3 * at + 2] = pressure ? zFromPressure(pressure[at]) : 0;
    }
  }
  return positions;
}
