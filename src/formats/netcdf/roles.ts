import { indexOfRole, type Role } from '../weather/names.ts';
import type { RotatedPole } from '../weather/rotated-pole.ts';
import { hectopascalsIn, metresIn } from '../weather/units.ts';
import type { StoredVertical } from '../weather/vertical.ts';
import { type Group, numbersOf, textOf, type Variable } from './model.ts';
import { unitOf } from './values.ts';

// What a variable stands for: by the attributes of the CF conventions, and where it has none by common names.

const TRUE_DEGREES = { longitude: /^degrees?[_ ]?e(ast)?$/i, latitude: /^degrees?[_ ]?n(orth)?$/i };
const HEIGHTS = /^(altitude|height|height_above_.*|geopotential_height)$/;

export function isNamed(name: string, role: Role): boolean {
  return indexOfRole([name], role) === 0;
}

export function standardName(variable: Variable): string {
  return textOf(variable, 'standard_name');
}

export function axisOf(variable: Variable): string {
  return textOf(variable, 'axis').toUpperCase();
}

/** How surely a variable is a longitude or a latitude; 0 if it is none. */
export function angleScore(variable: Variable, role: 'longitude' | 'latitude'): number {
  const signs = [
    isNamed(variable.name, role),
    standardName(variable).replace(/^grid_/, '') === role,
    TRUE_DEGREES[role].test(unitOf(variable) ?? ''),
  ];
  return signs.filter(Boolean).length;
}

export function timeScore(variable: Variable): number {
  const named = isNamed(variable.name, 'date') || (isNamed(variable.name, 'time') && !/^t$/i.test(variable.name));
  const signs = [
    named,
    variable.name === 'time',
    standardName(variable) === 'time',
    axisOf(variable) === 'T',
    /\ssince\s+\d/i.test(unitOf(variable) ?? ''),
  ];
  return signs.filter(Boolean).length;
}

/** The first of those that score highest, unless none scores at all. */
export function best(variables: readonly Variable[], score: (variable: Variable) => number): Variable | undefined {
  const top = variables.reduce((most, variable) => Math.max(most, score(variable)), 0);
  return top > 0 ? variables.find((variable) => score(variable) === top) : undefined;
}

/** Undefined where nothing says that the variable is a vertical position. */
export function verticalKind(variable: Variable): StoredVertical['kind'] | undefined {
  const { name } = variable;
  const [unit, standard, positive] = [unitOf(variable), standardName(variable), textOf(variable, 'positive')];
  const isLevel = axisOf(variable) === 'Z' || positive !== '' || /^(xh|lev|levels?|vertical|isobaric\w*)$/i.test(name);
  const isPressure = standard === 'air_pressure' || isNamed(name, 'pressure');
  const isHeight = HEIGHTS.test(standard) || isNamed(name, 'height');
  const isDepth = standard === 'depth' || isNamed(name, 'depth');
  if (hectopascalsIn(unit)) return isPressure || isHeight || isLevel ? 'pressure' : undefined;
  if (unit && !metresIn(unit)) return undefined;
  if (isPressure && !unit) return 'pressure';
  if (isHeight || isDepth || (isLevel && unit))
    return /^down$/i.test(positive) || (isDepth && !positive) ? 'depth' : 'height';
  return isLevel ? 'unknown' : undefined;
}

/** Of a grid's axis, where a unit of pressure is sign enough. */
export function levelKind(coordinate: Variable): StoredVertical['kind'] | undefined {
  return hectopascalsIn(unitOf(coordinate)) ? 'pressure' : verticalKind(coordinate);
}

export function isMemberDimension({ variables }: Group, dimension: string): boolean {
  const coordinate = variables.find(({ name }) => name === dimension);
  return (
    isNamed(dimension, 'member') ||
    dimension === 'number' ||
    (coordinate !== undefined && standardName(coordinate) === 'realization')
  );
}

export function isRotated(longitude: Variable): boolean {
  return (
    standardName(longitude) === 'grid_longitude' ||
    /^rlon/i.test(longitude.name) ||
    /rotated/i.test(textOf(longitude, 'long_name'))
  );
}

export function isTrue(longitude: Variable): boolean {
  return !isRotated(longitude) && TRUE_DEGREES.longitude.test(unitOf(longitude) ?? '');
}

/** From a grid mapping, or from the global attributes of COSMO and Met.3D. Null for a pole that has not been moved. */
export function poleOf(group: Group): RotatedPole | null | undefined {
  for (const holder of [...group.variables, ...group.texts, group]) {
    const stated = (...names: string[]): number | undefined => names.flatMap((name) => numbersOf(holder, name))[0];
    const longitude = stated('grid_north_pole_longitude', 'pollon');
    const latitude = stated('grid_north_pole_latitude', 'pollat');
    const turn = stated('north_pole_grid_longitude') ?? 0;
    if (longitude === undefined || latitude === undefined || !Number.isFinite(longitude + latitude + turn)) continue;
    return latitude === 90 && longitude % 180 === 0 && turn === 0 ? null : { longitude, latitude, turn };
  }
  return undefined;
}
