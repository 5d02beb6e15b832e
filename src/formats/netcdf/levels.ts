import { MODEL_LEVELS, pressureFromHeight, zFromPressure } from '../../data/atmosphere.ts';
import { fileError } from '../../data/errors.ts';
import { type Input, warnAbout } from '../reader.ts';
import { quote } from '../text.ts';
import { verticalOf } from '../weather/vertical.ts';
import type { Axis } from './grid-axes.ts';
import { textOf } from './model.ts';
import { levelKind, standardName } from './roles.ts';
import { readWhole, unitOf } from './values.ts';

export interface Levels {
  /** For each slice, in the trajectories' space. They rise or fall strictly. */
  readonly z: Float64Array;
  /** The file's index of each slice, where its levels are in no order. */
  readonly order?: readonly number[];
  readonly facts: Readonly<Record<string, unknown>>;
}

/** Levels that are neither pressures nor heights are spread evenly over the troposphere. */
const TROPOPAUSE = zFromPressure(200);

export async function levelsOf(input: Input, axis: Axis | undefined): Promise<Levels> {
  const file = input.source.name;
  if (!axis) return { z: new Float64Array(1), facts: { vertical: 'none' } };
  const { coordinate } = axis;
  if (!coordinate) return numberedLevels(input, axis);
  const stored = await readWhole(file, coordinate);
  const [kind, unit] = [levelKind(coordinate), unitOf(coordinate)];
  const areModelLevels = /^atmosphere_|model_level/.test(standardName(coordinate)) || (!unit && lookNumbered(stored));
  if (!kind || areModelLevels) return numberedLevels(input, axis, stored);

  const vertical = verticalOf(file, { name: coordinate.name, kind, unit, values: stored });
  const z = vertical.values.map((level) =>
    zFromPressure(
      vertical.kind === 'pressure' ? level : pressureFromHeight(vertical.kind === 'depth' ? -level : level),
    ),
  );
  const facts = { vertical: vertical.description, verticalLevels: Array.from(vertical.values) };
  if (isMonotonic(z)) return { z, facts };
  const order = [...z.keys()].sort((a, b) => z[a] - z[b]);
  const sorted = Float64Array.from(order, (level) => z[level]);
  if (isMonotonic(sorted)) return { z: sorted, order, facts };
  throw fileError(
    file,
    `the levels in ${quote(coordinate.name)} are not all different, or one is missing or no pressure`,
  );
}

/** Whether levels count up or down by one, or are fractions as sigma levels are. */
function lookNumbered(levels: Float64Array): boolean {
  return levels.every((level, at) => level <= 1 || (at ? Math.abs(level - levels[at - 1]) === 1 : levels.length > 1));
}

function numberedLevels(input: Input, { dimension, length, coordinate }: Axis, stored?: Float64Array): Levels {
  if (length > 1)
    warnAbout(
      input,
      `its levels along ${quote(dimension)} are neither pressures nor heights, and are drawn evenly spaced`,
    );
  const growsDown = coordinate !== undefined && /^down$/i.test(textOf(coordinate, 'positive'));
  const rises = (!stored || stored[length - 1] > stored[0]) !== growsDown;
  const z = new Float64Array(length).map(
    (_, level) => (TROPOPAUSE * (rises ? level : length - 1 - level)) / Math.max(1, length - 1),
  );
  return { z, facts: { vertical: MODEL_LEVELS } };
}

export function isMonotonic(values: Float64Array): boolean {
  const direction = Math.sign(values[values.length - 1] - values[0]);
  return values.every((value, at) => Number.isFinite(value) && (at === 0 || (value - values[at - 1]) * direction > 0));
}
