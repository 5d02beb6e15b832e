import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, seekable } from '../bytes/content.ts';
import { product } from '../bytes/numbers.ts';
import type { Opened } from '../opened.ts';
import type { Input } from '../reader.ts';
import { quote } from '../text.ts';
import { openClassic } from './classic.ts';
import { curvedColumnsOf, fieldParts, readCurvedGrid } from './curved-grid.ts';
import { openGrid } from './grid.ts';
import { type Axis, type GridVariables, gridsOf } from './grid-axes.ts';
import { type Group, textOf, type Variable } from './model.ts';
import { angleScore, isRotated, timeScore } from './roles.ts';
import { readTrajectories } from './trajectories.ts';

const CLASSIC_VERSIONS = [1, 2, 5];
const MOST_GROUPS_SEARCHED = 64;

/** Trajectories or a grid, from the first group that has either. */
export async function readNetCdf(input: Input): Promise<Opened> {
  const root = await openNetCdf(input.content);
  const groups = [async (): Promise<Group> => root];
  for (let at = 0; at < Math.min(groups.length, MOST_GROUPS_SEARCHED); at++) {
    const group = await groups[at]();
    const opened = await readGroup(input, group);
    if (opened) return opened;
    groups.push(...group.groups.slice(0, MOST_GROUPS_SEARCHED));
  }
  const names = root.variables.slice(0, 6).map(({ name }) => quote(name));
  const found = `${names.join(', ') || 'none'}${root.variables.length > names.length ? ', …' : ''}`;
  throw fileError(
    input.source.name,
    `has neither trajectories with a longitude and a latitude, nor a grid; its variables are ${found}`,
  );
}

export async function openNetCdf(stored: Content): Promise<Group> {
  const content = await seekable(stored);
  const [first, , , version] = await content.read(0, 4);
  if (first === 0x89) return (await import('./version4.ts')).openVersion4(content);
  if (CLASSIC_VERSIONS.includes(version)) return openClassic(content);
  throw fileError(content.name, `is classic NetCDF of version ${version}, and only 1, 2 and 5 exist`);
}

async function readGroup(input: Input, group: Group): Promise<Opened | undefined> {
  const feature = textOf(group, 'featureType') || textOf(group, 'cdm_data_type');
  const pair = positionsOf(group);
  const grids = gridsOf(group);
  const arePaths = pair && (/^trajector/i.test(feature) || !placesAny(pair[0], grids));
  if (grids.length > 0 && !arePaths) return readGrid(input, group, grids);
  if (!pair) return undefined;
  if (/^(point|timeSeries|profile|station|swath)/i.test(feature) || isScattered(group, pair[0])) {
    throw fileError(
      input.source.name,
      'holds scattered points, stations or an unstructured grid, and not trajectories or a grid with axes',
    );
  }
  return readTrajectories(input, group, ...pair);
}

async function readGrid(input: Input, group: Group, grids: readonly GridVariables[]): Promise<Opened> {
  const wanted = [input.field, fieldParts(input.field ?? '').variable];
  const grid = grids.find(({ variables }) => variables.some(({ name }) => wanted.includes(name))) ?? grids[0];
  for (const axis of [grid.x, grid.y, grid.z]) {
    if (axis) checkLimit(input.source.name, `entries along ${quote(axis.dimension)}`, axis.length, LIMITS.axisLength);
  }
  const otherFields = grids.flatMap((other) => (other === grid ? [] : other.variables.map(({ name }) => name)));
  const columns = curvedColumnsOf(input.source.name, group, grid);
  return columns ? readCurvedGrid(input, group, grid, columns, otherFields) : openGrid(input, group, grid, otherFields);
}

/** The longitude and latitude that have the same axes, and of such pairs the largest and then the surest. */
function positionsOf({ variables }: Group): [Variable, Variable] | undefined {
  const ranked = (role: 'longitude' | 'latitude'): Variable[] =>
    variables
      .filter((variable) => variable.shape.length > 0 && angleScore(variable, role) > 0)
      .sort(
        (a, b) =>
          product(b.shape) - product(a.shape) ||
          Number(isRotated(a)) - Number(isRotated(b)) ||
          angleScore(b, role) - angleScore(a, role),
      );
  const latitudes = new Map(
    ranked('latitude')
      .reverse()
      .map((latitude) => [latitude.dimensions.join('/'), latitude]),
  );
  for (const longitude of ranked('longitude')) {
    const latitude = latitudes.get(longitude.dimensions.join('/'));
    if (latitude && latitude !== longitude) return [longitude, latitude];
  }
  return undefined;
}

/**
 * Whether the longitudes belong to a grid, or are a short list beside one. Trajectories may be numbered by the grid
 * on which they start, but their positions then have its levels too.
 */
function placesAny({ dimensions }: Variable, grids: readonly GridVariables[]): boolean {
  const has = (axis?: Axis): boolean => axis !== undefined && dimensions.includes(axis.dimension);
  return grids.some(({ x, y, z }) => dimensions.length === 1 || (has(x) && has(y) && !has(z)));
}

/** Places that stay where they are while time runs along another axis. */
function isScattered({ variables }: Group, { dimensions }: Variable): boolean {
  const times = variables.filter((variable) => timeScore(variable) > 0 && variable.dimensions.length > 0);
  const moves = times.some((time) => time.dimensions.some((name) => dimensions.includes(name)));
  const isBeside = (variable: Variable): boolean =>
    variable.dimensions.includes(dimensions[0]) &&
    times.some((time) => variable.dimensions.includes(time.dimensions[0]));
  return dimensions.length === 1 && !moves && variables.some(isBeside);
}
