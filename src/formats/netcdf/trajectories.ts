import { fileError } from '../../data/errors.ts';
import type { Field, Lines } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { gather } from '../geometry/attributes.ts';
import { type Input, isWanted, warnAbout } from '../reader.ts';
import { quote } from '../text.ts';
import { dateText, hoursFromHoursAndMinutes, hoursOfDay } from '../weather/dates.ts';
import type { RotatedPole } from '../weather/rotated-pole.ts';
import { trajectoriesOf } from '../weather/trajectories.ts';
import { isPlaceholder } from '../weather/units.ts';
import type { StoredVertical } from '../weather/vertical.ts';
import { type Group, numbersOf, type Variable } from './model.ts';
import { best, isNamed, isRotated, isTrue, poleOf, standardName, timeScore, verticalKind } from './roles.ts';
import { type Clock, clockOf } from './times.ts';
import { type Layout, layoutOf } from './trajectory-layout.ts';
import { type Reals, readValues, type Selection, unitOf } from './values.ts';

/** Reads one member's positions and times, and the fields that are wanted. */
export async function readTrajectories(
  input: Input,
  group: Group,
  longitude: Variable,
  latitude: Variable,
): Promise<Lines> {
  const file = input.source.name;
  const layout = await layoutOf(input, group, longitude);
  const { points, trajectories, order } = layout;
  const isLagranto =
    group.variables.some(({ name }) => name === 'BASEDATE') ||
    longitude.dimensions.some((name) => /^(ntra|dimx_lon)$/.test(name));
  async function atPoints(variable: Variable): Promise<Reals> {
    const values = await readValues<Reals>(
      file,
      variable,
      points,
      variable.type === 'float32' ? Float32Array : Float64Array,
    );
    return order ? gather(values, 1, order) : values;
  }

  const others = group.variables.filter((variable) => ![longitude, latitude, layout.index].includes(variable));
  const along = points.spans[points.spans.length - 1].dimension;
  const placeable = others.filter((variable) => fits(variable, points));
  const varying = placeable.filter(({ dimensions }) => dimensions.includes(along));
  const time = best(varying, timeScore);
  const levels = levelsAmong(varying, placeable);
  const verticals: StoredVertical[] = [];
  for (const level of levels) {
    verticals.push({
      name: level.name,
      kind: verticalKind(level) ?? 'unknown',
      unit: unitOf(level),
      values: await atPoints(level),
    });
  }

  const extras = others.filter(
    (variable) => variable !== time && !levels.includes(variable) && isField(variable, layout, varying),
  );
  const fields: Field[] = [];
  let bytes = 0;
  for (const variable of extras.filter(({ name }) => isWanted(input, name))) {
    const on = varying.includes(variable) ? 'points' : 'elements';
    const values = await (on === 'points'
      ? atPoints(variable)
      : readValues(file, variable, trajectories, Float64Array));
    bytes += values.byteLength;
    checkLimit(file, 'bytes of fields', bytes, LIMITS.bytes);
    // LAGRANTO declares -999.99 as missing, and writes -999.
    if (isLagranto) for (let at = 0; at < values.length; at++) if (isPlaceholder(values[at])) values[at] = NaN;
    fields.push({ name: variable.name, unit: unitOf(variable), on, components: 1, values });
  }

  const clock = time && timesOf(input, time, Float64Array.from(await atPoints(time)), isLagranto);
  const lines = trajectoriesOf(file, {
    offsets: layout.offsets,
    longitude: await atPoints(longitude),
    latitude: await atPoints(latitude),
    hours: clock?.hours,
    verticals,
    fields,
    pole: poleFor(file, group, longitude, isLagranto),
    facts: { members: layout.members, referenceTime: clock?.referenceTime ?? (await lagrantoDate(file, group)) },
  });
  return { ...lines, unreadFields: extras.map(({ name }) => name).filter((name) => !isWanted(input, name)) };
}

function fits({ dimensions, shape }: Variable, { spans, fixed }: Selection): boolean {
  return dimensions.every(
    (name, axis) => shape[axis] === 1 || fixed.has(name) || spans.some(({ dimension }) => dimension === name),
  );
}

function isField(variable: Variable, { trajectories }: Layout, varying: readonly Variable[]): boolean {
  if (varying.includes(variable)) return true;
  const isPerTrajectory = trajectories.spans.some(({ dimension }) => variable.dimensions.includes(dimension));
  return isPerTrajectory && fits(variable, trajectories);
}

/** The pressure and the height, as far as there are any. A drifter may have one depth for all of its points. */
function levelsAmong(varying: readonly Variable[], placeable: readonly Variable[]): Variable[] {
  const sureness = (variable: Variable): number =>
    1 +
    Number(standardName(variable) !== '') +
    2 * Number((['pressure', 'height', 'depth'] as const).some((role) => isNamed(variable.name, role)));
  function find(variables: readonly Variable[], ...kinds: StoredVertical['kind'][]): Variable[] {
    const fitting = variables.filter((variable) => kinds.some((kind) => kind === verticalKind(variable)));
    const surest = best(fitting, sureness);
    return surest ? [surest] : [];
  }
  const choices = [varying, placeable].flatMap((variables) => [
    [...find(variables, 'pressure'), ...find(variables, 'height', 'depth')],
    find(variables, 'unknown'),
  ]);
  return choices.find((levels) => levels.length > 0) ?? [];
}

function timesOf(input: Input, time: Variable, values: Float64Array, isLagranto: boolean): Clock | undefined {
  if (isLagranto && !unitOf(time)) return { hours: hoursFromHoursAndMinutes(values) };
  const clock = clockOf(time, values);
  if (!clock)
    warnAbout(
      input,
      `${quote(time.name)} is in ${quote(unitOf(time) ?? '')}, which gives no hours, so the lines have no time`,
    );
  return clock;
}

/** A pole by itself does not prove that positions are rotated: LAGRANTO copies that of its input. */
function poleFor(file: string, group: Group, longitude: Variable, isLagranto: boolean): RotatedPole | undefined {
  const pole = poleOf(group);
  if (!isRotated(longitude)) return isTrue(longitude) || isLagranto ? undefined : (pole ?? undefined);
  if (pole !== undefined) return pole ?? undefined;
  throw fileError(
    file,
    `${quote(longitude.name)} is rotated, but no grid mapping or pollon and pollat say where the pole is`,
  );
}

async function lagrantoDate(file: string, group: Group): Promise<string | undefined> {
  const base = group.variables.find(({ name, dimensions }) => name === 'BASEDATE' && dimensions.length > 0);
  const dimension = base?.dimensions.at(-1) ?? '';
  const spans = [{ dimension, start: 0, count: Math.min(5, base?.shape.at(-1) ?? 0) }];
  const [year, month, day, hour = 0, minute = 0] = base
    ? await readValues(file, base, { spans, fixed: new Map() }, Float64Array)
    : ['year', 'month', 'day', 'hour', 'min'].map((part) => numbersOf(group, `ref_${part}`)[0]);
  return dateText(hoursOfDay(year, month, day) + hour + minute / 60);
}
