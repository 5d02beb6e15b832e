import { longitudeNear, type Projection } from '../../data/atmosphere.ts';
import { fileError } from '../../data/errors.ts';
import type { GridLayout } from '../../data/grid.ts';
import { ticksOf } from '../../data/ticks.ts';
import { scaling } from '../../math/affine.ts';
import { vec3 } from '../../math/vec3.ts';
import type { Input } from '../reader.ts';
import { quote } from '../text.ts';
import { hectopascalsIn, metresIn } from '../weather/units.ts';
import type { Axis, GridVariables } from './grid-axes.ts';
import { isMonotonic, type Levels, levelsOf } from './levels.ts';
import { textOf } from './model.ts';
import { angleScore, standardName } from './roles.ts';
import { readWhole, unitOf } from './values.ts';

export interface Placement extends Omit<Levels, 'z'> {
  readonly layout: Pick<GridLayout, 'dims' | 'worldFromIndex' | 'ticks' | 'geographic'>;
  readonly projected?: Projection;
  /** Whether z follows the log of pressure. A box of x, y and z keeps its own coordinates instead. */
  readonly isAtmosphere: boolean;
}

/** On projected axes, the height of the levels as a share of the longer side. */
const PROJECTED_HEIGHT = 0.4;

/** Of a grid whose axes are straight in world space. */
export async function placementOf(input: Input, { x, y, z, variables }: GridVariables): Promise<Placement> {
  const file = input.source.name;
  const isGeographic = Boolean(
    x.coordinate && y.coordinate && angleScore(x.coordinate, 'longitude') && angleScore(y.coordinate, 'latitude'),
  );
  const [east, north] = [await positionsOn(file, x, isGeographic), await positionsOn(file, y)];
  const isProjected =
    !isGeographic &&
    (variables.some((variable) => textOf(variable, 'grid_mapping')) ||
      (x.coordinate !== undefined && standardName(x.coordinate).startsWith('projection_')) ||
      hectopascalsIn(z?.coordinate && unitOf(z.coordinate)) !== undefined);
  if (!isGeographic && !isProjected) {
    return {
      layout: layoutOf([east, north, z ? await positionsOn(file, z) : new Float64Array(1)]),
      facts: {},
      isAtmosphere: false,
    };
  }
  const { z: up, ...levels } = await levelsOf(input, z);
  if (isGeographic)
    return { ...levels, layout: { ...layoutOf([east, north, up]), geographic: true }, isAtmosphere: true };
  const zScale = (PROJECTED_HEIGHT * Math.max(spanOf(east), spanOf(north))) / spanOf(up);
  const scale = zScale > 0 && zScale < Infinity ? zScale : 1;
  const metres = metresIn(x.coordinate && unitOf(x.coordinate));
  const layout = layoutOf([east, north, up.map((level) => level * scale)]);
  return {
    ...levels,
    layout,
    projected: { metres, zScale: scale },
    isAtmosphere: metres !== undefined,
  };
}

/** Without a coordinate, the indices. Longitudes go on across the date line and the prime meridian. */
export async function positionsOn(
  file: string,
  { coordinate, length }: Axis,
  areLongitudes = false,
): Promise<Float64Array> {
  if (!coordinate) return new Float64Array(length).map((_, index) => index);
  const values = await readWhole(file, coordinate);
  if (areLongitudes && !isMonotonic(values))
    for (let at = 1; at < length; at++) values[at] = longitudeNear(values[at], values[at - 1]);
  if (isMonotonic(values)) return values;
  throw fileError(
    file,
    `the values of ${quote(coordinate.name)} neither rise nor fall throughout, so they are no axis`,
  );
}

function spanOf(positions: Float64Array): number {
  return Math.abs(positions[positions.length - 1] - positions[0]);
}

function layoutOf(axes: readonly Float64Array[]): Placement['layout'] {
  const dims = vec3((axis) => axes[axis].length);
  const steps = vec3((axis) => (axes[axis][dims[axis] - 1] - axes[axis][0]) / (dims[axis] - 1));
  // An axis of one voxel is as thick as the others' voxels are.
  const thickness = Math.abs(steps.find(Number.isFinite) ?? 1);
  const ticks = [ticksOf(axes[0]), ticksOf(axes[1]), ticksOf(axes[2])] as const;
  return {
    dims,
    worldFromIndex: scaling(
      vec3((axis) => steps[axis] || thickness),
      vec3((axis) => axes[axis][0]),
    ),
    ticks: ticks.some(Boolean) ? ticks : undefined,
  };
}
