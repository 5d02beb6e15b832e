import type { CellMesh } from '../../data/cell-mesh.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Flow } from '../../derive/flow/integrate.ts';
import {
  alongLine,
  ballRegion,
  boxRegion,
  discRegion,
  everyVoxel,
  packed,
  type Region,
  type Sieve,
  scattered,
} from '../../derive/flow/seeds.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import type { Probe } from '../../derive/sampling/probe.ts';
import { gathered } from '../../derive/surfaces/meshes.ts';
import { counted } from '../../formats/text.ts';
import { mapPoint } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { geometryBounds } from '../scene.ts';
import type { SeedKeys } from '../schema/derived.ts';
import { chosenQuantity, geometryOf, inputsOf, placeIn, probeOf } from './quantity.ts';
import type { Context } from './request.ts';

export interface Seeding {
  /** What the seeds depend on, besides their keys and the layer's data. */
  readonly inputs: readonly (object | undefined)[];
  /** `own` gives the speed, or whatever else the layer is about, and NaN where no seed can be. */
  place(own: Probe): Promise<{ points: Float64Array; notes: string[] }>;
}

const COUNTS = { line: 40, region: 400 };
/** Points that `where` may be asked to look at. */
const MOST_CANDIDATES = 20 * LIMITS.seeds;

export async function seedingOf(
  context: Context,
  keys: SeedKeys,
  data: VolumeData | CellMesh,
  time?: number,
): Promise<Seeding> {
  const key = `${context.key}.seeds`;
  const { where, line, every } = keys;
  const { min = -Infinity, max = Infinity, ...choice } = where ?? {};
  const test = choice.source || choice.field ? await chosenQuantity(context, 'seeds.where', choice, time) : undefined;
  const given = keys.source
    ? await geometryOf(context, await context.open(keys.source, 'seeds.source'), time)
    : undefined;
  const count = keys.count ?? COUNTS[line ? 'line' : 'region'];
  checkLimit(`${key}.count`, 'seeds', count, LIMITS.seeds);

  const inWorld = (point: Vec3): Vec3 => placeIn(data, point, key);
  const listed = (): Float64Array | undefined => {
    if (keys.points) return Float64Array.from(keys.points.flatMap(inWorld));
    if (line) return alongLine(inWorld(line[0]), inWorld(line[1]), count);
    if (given?.kind === 'lines')
      return gathered(
        given.positions,
        given.offsets.filter((first, at) => first < given.offsets[at + 1]),
        3,
      );
    if (given) return Float64Array.from(given.positions);
    if (!every) return undefined;
    if (data.kind === 'cells')
      return packed(Math.ceil(data.positions.length / 3 / every), (at) =>
        vec3((axis) => data.positions[3 * every * at + axis]),
      );
    const voxels = everyVoxel(new Lattice(data), every);
    checkLimit(`${key}.every`, 'seeds', voxels.count, where ? MOST_CANDIDATES : LIMITS.seeds);
    return voxels.points();
  };
  const region = (): Region => {
    const { box, sphere, disc } = keys;
    if (box) return boxRegion(inWorld(box[0]), inWorld(box[1]));
    if (sphere) return ballRegion(inWorld(sphere.center), sphere.radius);
    if (disc) return discRegion(inWorld(disc.center), disc.normal, disc.radius);
    if (data.kind === 'cells') return boxRegion(geometryBounds(data).min, geometryBounds(data).max);
    return (unit) =>
      mapPoint(
        data.worldFromIndex,
        vec3((axis) => unit[axis] * (data.dims[axis] - 1)),
      );
  };

  return {
    inputs: [given, ...inputsOf(test)],
    async place(own) {
      const other = test && probeOf(test);
      const sieve: Sieve = async (points) => {
        const values = await own(points);
        const tested = other ? await other(points) : values;
        const passing: number[] = [];
        for (let at = 0; at < values.length; at++) {
          if (!Number.isNaN(values[at]) && tested[at] >= min && tested[at] <= max) passing.push(at);
        }
        return gathered(points, passing, 3);
      };
      const candidates = listed();
      const points = await (candidates ? sieve(candidates) : scattered(region(), count, sieve));
      checkLimit(key, 'seeds', points.length / 3, LIMITS.seeds);
      const place = `where ${context.source.name} has values${'minSpeed' in context.keys && context.keys.minSpeed ? ' above minSpeed' : ''}${where ? ' and `where` holds' : ''}`;
      if (!points.length) throw sceneError(key, `none lies ${place}`);
      const lost = (candidates ? candidates.length / 3 : count) - points.length / 3;
      const isExpected = !lost || every || (candidates && where);
      return {
        points,
        notes: isExpected ? [] : [`seeds: left out ${counted(lost, 'seed')} that found no place ${place}`],
      };
    },
  };
}

/** With `minSpeed`, it gives NaN too where the flow is no faster, since no line could begin there. */
export function speedProbe(flow: Flow, time: number, minSpeed?: number): Probe {
  const out = new Float64Array(4);
  return async (points) =>
    new Float64Array(points.length / 3).map((_, at) => {
      const cell = flow(points[3 * at], points[3 * at + 1], points[3 * at + 2], time, out);
      return cell && (minSpeed === undefined || (out[3] > minSpeed && (out[0] || out[1] || out[2]))) ? out[3] : NaN;
    });
}
