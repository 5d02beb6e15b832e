import { finiteRange } from '../../data/arrays.ts';
import { longitudeNear } from '../../data/atmosphere.ts';
import { fileError } from '../../data/errors.ts';
import type { Field } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { latticeCells } from '../geometry/lattice.ts';
import { assembleCells } from '../geometry/unstructured.ts';
import type { Opened } from '../opened.ts';
import type { Input } from '../reader.ts';
import { counted, quote } from '../text.ts';
import { unrotation } from '../weather/rotated-pole.ts';
import { quantitiesOf } from './channels.ts';
import { stepsOf } from './grid.ts';
import { type Axis, type GridVariables, spanAlong } from './grid-axes.ts';
import { positionsOn } from './grid-placement.ts';
import { levelsOf } from './levels.ts';
import type { Group } from './model.ts';
import { angleScore, isRotated, poleOf, standardName } from './roles.ts';
import { readValues, unitOf } from './values.ts';

/** The longitude and the latitude of each column of a grid, x fastest. */
type Columns = () => Promise<readonly [Float64Array, Float64Array]>;

/** Undefined where the grid's own axes are straight in world space. */
export function curvedColumnsOf(file: string, group: Group, { x, y }: GridVariables): Columns | undefined {
  const [longitude, latitude] = (['longitude', 'latitude'] as const).map((role) =>
    group.variables.find(
      (variable) =>
        angleScore(variable, role) > 0 && [x, y].every(({ dimension }) => variable.dimensions.includes(dimension)),
    ),
  );
  const selection = { spans: [y, x].map(spanAlong), fixed: new Map<string, number>() };
  const listed: Columns | undefined =
    longitude &&
    latitude &&
    (async () => [
      await readValues(file, longitude, selection, Float64Array),
      await readValues(file, latitude, selection, Float64Array),
    ]);
  if (!x.coordinate || !isRotated(x.coordinate)) return isMeasured(x) && isMeasured(y) ? undefined : listed;

  const pole = poleOf(group);
  if (pole === null) return undefined;
  if (!pole && listed) return listed;
  if (!pole)
    throw fileError(file, `${quote(x.coordinate.name)} is rotated, but no grid mapping says where the pole is`);
  return async () => {
    const [xs, ys, unrotate] = [await positionsOn(file, x, true), await positionsOn(file, y), unrotation(pole)];
    const [east, north] = [0, 1].map(() => new Float64Array(xs.length * ys.length));
    for (let at = 0; at < east.length; at++)
      [east[at], north[at]] = unrotate(xs[at % xs.length], ys[Math.floor(at / xs.length)]);
    return [east, north];
  };
}

/** Whether an axis has more than its indices. */
function isMeasured({ coordinate }: Axis): boolean {
  if (!coordinate) return false;
  const isAngle = angleScore(coordinate, 'longitude') + angleScore(coordinate, 'latitude') > 0;
  return isAngle || standardName(coordinate) !== '' || (unitOf(coordinate) ?? '1') !== '1';
}

/** The field `T@2` is `T` at time step 2. */
export function fieldParts(field: string): { variable: string; step: number } {
  const [, variable = field, step = 0] = /^(.+)@(\d+)$/.exec(field) ?? [];
  return { variable, step: Number(step) };
}

/** Cells between the grid's points, or with one level a surface. */
export async function readCurvedGrid(
  input: Input,
  group: Group,
  grid: GridVariables,
  columns: Columns,
  otherFields: readonly string[],
): Promise<Opened> {
  const file = input.source.name;
  const dims: Vec3 = [grid.x.length, grid.y.length, grid.z?.length ?? 1];
  const cells = latticeCells(file, dims, false);
  const { z, order, facts } = await levelsOf(input, grid.z);
  const [east, north] = await columns();
  joinLongitudes(file, east, dims[0]);
  const positions = new Float64Array(3 * east.length * z.length);
  for (let point = 0; 3 * point < positions.length; point++) {
    positions[3 * point] = east[point % east.length];
    positions[3 * point + 1] = north[point % east.length];
    positions[3 * point + 2] = z[Math.floor(point / east.length)];
  }

  const steps = await stepsOf(input, group, grid);
  const { quantities } = quantitiesOf(file, grid.variables);
  const names = quantities.map(({ name }) => name);
  const fields: Field[] = [];
  for (const name of new Set([names[0], input.field ?? names[0], ...(input.fields ?? names)])) {
    const { variable, step } = fieldParts(name);
    const quantity = quantities[names.indexOf(variable)];
    if (!quantity) continue;
    if (step >= steps.count)
      throw fileError(file, `has no time ${step}; it has ${counted(steps.count, 'time step')}, numbered from 0`);
    checkLimit(file, 'bytes of fields', (fields.length + 1) * 4 * east.length * z.length, LIMITS.bytes);
    const values = await steps.read(quantity, step, 0, z.length, order);
    fields.push({ name, unit: quantity.unit, on: 'points', components: 1, values });
  }
  const assembled = assembleCells(input, { positions, cells, fields, dims, mainField: names[0] });
  const shown = fields.find(({ name }) => name === input.field) ?? fields[0];
  return {
    ...assembled,
    hours: steps.hours,
    geographic: true,
    unreadFields: [...names, ...otherFields].filter((name) => !fields.some((field) => field.name === name)),
    facts: { dims, range: finiteRange(shown.values), ...facts, ...steps.facts },
  };
}

/** Makes the longitudes go on across the date line. Around a pole that cannot be done. */
function joinLongitudes(file: string, east: Float64Array, width: number): void {
  for (let at = 1; at < east.length; at++) {
    east[at] = longitudeNear(east[at], east[at % width ? at - 1 : at - width]);
    if (at >= width && Math.abs(east[at] - east[at - width]) > 180) {
      throw fileError(
        file,
        'its curved grid covers a pole, where longitude and latitude tear it; regrid it, as with cdo remapbil',
      );
    }
  }
}
