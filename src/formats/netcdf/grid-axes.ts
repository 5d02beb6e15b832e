import { type Group, textOf, type Variable } from './model.ts';
import { angleScore, axisOf, isMemberDimension, isNamed, levelKind, standardName, timeScore } from './roles.ts';
import type { Span } from './values.ts';

export interface Axis {
  readonly dimension: string;
  readonly length: number;
  /** The position of each index, where the file has it. */
  readonly coordinate?: Variable;
}

/** Variables that share their axes of space. */
export interface GridVariables {
  readonly x: Axis;
  readonly y: Axis;
  readonly z?: Axis;
  readonly variables: Variable[];
}

type AxisRole = 'x' | 'y' | 'z' | 'time' | 'member' | undefined;

const NAMES = {
  x: /^(x[ct]?|n[xi]|i|west_east\w*|easting|xi_rho)$/i,
  y: /^(y[ct]?|n[yj]|j|south_north\w*|northing|eta_rho)$/i,
  z: /^(z[ct]?|n[zk]|k|n?lev\w*|bottom_top\w*|hybrid\w*|sigma|s_rho|theta)$/i,
};

/** The grids of a file, those with levels and then those with the most variables first. */
export function gridsOf(group: Group): GridVariables[] {
  const roles = new Map<string, AxisRole>();
  const grids = new Map<string, GridVariables>();
  const coordinates = coordinatesOf(group);
  for (const variable of group.variables) {
    const isPosition = angleScore(variable, 'longitude') > 0 || angleScore(variable, 'latitude') > 0;
    if (isPosition || variable.shape.includes(0)) continue;
    const axes = axesOf(variable, coordinates);
    for (const axis of axes) if (!roles.has(axis.dimension)) roles.set(axis.dimension, roleOf(group, axis));
    const having = (role: AxisRole): Axis[] => axes.filter(({ dimension }) => roles.get(dimension) === role);
    // With no other sign, the last three axes are z, y and x.
    const unknown = having(undefined).filter(({ length }) => length > 1);
    const bare = having('x').length + having('y').length === 0 && unknown.length >= 3;
    const [x, y] = bare ? [unknown.pop(), unknown.pop()] : [having('x')[0], having('y')[0]];
    const z = having('z')[0] ?? unknown.pop();
    if (!x || !y) continue;
    const key = JSON.stringify([x.dimension, y.dimension, z?.dimension]);
    const grid = grids.get(key) ?? { x, y, z, variables: [] };
    grid.variables.push(variable);
    grids.set(key, grid);
  }
  const rank = ({ z }: GridVariables): number =>
    Number(z !== undefined && z.length > 1) * (1 + Number(isLevel(z?.coordinate)));
  return [...grids.values()].sort((a, b) => rank(b) - rank(a) || b.variables.length - a.variables.length);
}

/** The axis of time steps. Forecasts have two, of which the start mostly has one value. */
export function timeAxisOf(group: Group, { x, y, z, variables }: GridVariables): Axis | undefined {
  const coordinates = coordinatesOf(group);
  const axes = variables.flatMap((variable) => axesOf(variable, coordinates));
  const others = axes.filter(
    (axis) => ![x, y, z].some((own) => own?.dimension === axis.dimension) && roleOf(group, axis) === 'time',
  );
  return others.find(({ length }) => length > 1) ?? others[0];
}

export function spanAlong({ dimension, length }: Axis): Span {
  return { dimension, start: 0, count: length };
}

function axesOf({ dimensions, shape }: Variable, coordinates: ReadonlyMap<string, Variable>): Axis[] {
  return dimensions.map((dimension, at) => ({ dimension, length: shape[at], coordinate: coordinates.get(dimension) }));
}

function isLevel(coordinate?: Variable): boolean {
  return coordinate !== undefined && levelKind(coordinate) !== undefined;
}

/** A dimension's coordinate has its name, or in plain files is a list along it with a telling name. */
function coordinatesOf({ variables }: Group): Map<string, Variable> {
  const score = (list: Variable): number =>
    list.name === list.dimensions[0]
      ? 9
      : angleScore(list, 'longitude') +
        angleScore(list, 'latitude') +
        timeScore(list) +
        Number(isLevel(list) || /^[xy]$/i.test(list.name));
  const lists = variables.filter((variable) => variable.dimensions.length === 1 && score(variable) > 0);
  // Of those along one dimension, the last stays.
  return new Map(
    lists
      .reverse()
      .sort((a, b) => score(a) - score(b))
      .map((list) => [list.dimensions[0], list]),
  );
}

function roleOf(group: Group, { dimension, coordinate }: Axis): AxisRole {
  if (coordinate) {
    const is = (axis: string): boolean =>
      axisOf(coordinate) === axis.toUpperCase() ||
      standardName(coordinate) === `projection_${axis}_coordinate` ||
      coordinate.name === axis;
    if (angleScore(coordinate, 'longitude') || is('x')) return 'x';
    if (angleScore(coordinate, 'latitude') || is('y')) return 'y';
    if (timeScore(coordinate)) return 'time';
    if (isLevel(coordinate) || is('z') || textOf(coordinate, 'positive')) return 'z';
  }
  if (isMemberDimension(group, dimension)) return 'member';
  if (isNamed(dimension, 'time') || isNamed(dimension, 'date') || /time/i.test(dimension)) return 'time';
  if (isNamed(dimension, 'longitude') || NAMES.x.test(dimension)) return 'x';
  if (isNamed(dimension, 'latitude') || NAMES.y.test(dimension)) return 'y';
  return NAMES.z.test(dimension) ? 'z' : undefined;
}
