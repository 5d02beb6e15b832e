import { sceneError } from '../../data/errors.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Lines } from '../../data/geometry.ts';
import { latest } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { FACTORS, factorField } from '../../derive/lines/factors.ts';
import { importanceField, type Term } from '../../derive/lines/importance.ts';
import { type LineField, pointValues } from '../../derive/lines/line-field.ts';
import { printable } from '../../formats/text.ts';
import type { Rows } from '../../math/curve.ts';
import type { FactorKeys, ImportanceKeys } from '../schema/lines.ts';
import type { Importance } from '../surface-layers.ts';
import { unknown } from '../values.ts';

/** A field of the file, or else a factor. `key` is where the scene names it. */
export function lineField(key: string, lines: Lines, name: string): LineField {
  const own = lines.fields.find((field) => field.name === name);
  if (own) return own;
  if (!Object.hasOwn(FACTORS, name)) {
    const names = [...lineFieldNames(lines), ...(lines.unreadFields ?? [])];
    throw sceneError(
      key,
      unknown(
        'field or factor',
        name,
        names.map((other) => printable(other)),
      ),
    );
  }
  return factorField(lines, name) ?? lacks(key, FACTORS[name].needs);
}

/** The names that `lineField` accepts: the factors that have a meaning on these lines, and then their fields. */
export function lineFieldNames(lines: Lines): string[] {
  const factors = Object.entries(FACTORS).filter(([, { needs }]) => !needs || pointValues(lines, needs));
  return [...new Set([...factors.map(([name]) => name), ...lines.fields.map(({ name }) => name)])];
}

export function lacks(key: string, field: string | undefined): never {
  throw sceneError(key, `needs a field "${field}" on the points, which these lines lack`);
}

export function importanceOf(key: string, lines: Lines, { factors, exponent }: ImportanceKeys): Importance {
  const usual = pointValues(lines, 'pressure') ? 'totalPressureDifference' : 'curvature';
  const terms = Object.entries(factors ?? { [usual]: { weight: 1 } }).map(([name, keys]): Term => {
    const own = `${key}.factors.${printable(name)}`;
    const field = lineField(own, lines, name);
    return { field, curve: curveOf(own, field, keys), weight: keys.weight };
  });
  if (!terms.length) throw sceneError(`${key}.factors`, 'is empty; name a factor or a field');
  if (Math.abs(terms.reduce((sum, { weight }) => sum + weight, 0)) < 1e-9)
    throw sceneError(`${key}.factors`, 'has weights that sum to zero, and importance is divided by their sum');
  return { field: latest(lines, key, factors, () => importanceField(lines, terms)), exponent };
}

function curveOf(key: string, field: LineField, { min, max, curve }: FactorKeys): Rows {
  const stated = min !== undefined || max !== undefined;
  if (curve && stated) throw sceneError(key, 'has a curve and also min or max; give one or the other');
  if (curve) return curve;
  if (min !== undefined && min === max)
    throw sceneError(key, `has min equal to max; for a step, give the curve [[${min}, 0], [${min}, 1]]`);
  const [least, greatest] = statisticsOf(scalarsOf(field)).range;
  // An end that is left open never reverses the factor. Where the ends meet, it is a step.
  const zero = min ?? Math.min(least, max ?? least);
  const one = max ?? Math.max(greatest, zero);
  const rows = [
    [zero, 0],
    [one, 1],
  ];
  return one < zero ? rows.reverse() : rows;
}
