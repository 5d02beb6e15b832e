import { sceneError } from '../../data/errors.ts';
import type { Lines } from '../../data/geometry.ts';
import { hierarchyOrder } from '../../derive/lines/hierarchy.ts';
import { lineCount, pointValues } from '../../derive/lines/line-field.ts';
import { axisBound, fieldBound, passes } from '../../derive/lines/passage.ts';
import { pressureChanges } from '../../derive/lines/pressure-change.ts';
import { printable } from '../../formats/text.ts';
import type { Selection } from '../schema/lines.ts';
import type { LinesLayer } from '../surface-layers.ts';
import { lacks, lineField } from './line-fields.ts';

/** In hPa. A difference of two pressures in float32 may fall this far short of the true one. */
const ROUNDING = 2e-4;

/** 1 for each line that is kept. A condition that leaves none is an error. */
export function selectLines(key: string, lines: Lines, select: Selection): Uint8Array {
  const kept = new Uint8Array(lineCount(lines)).fill(1);
  const keep = (name: string, holds: (line: number) => boolean, hint = ''): void => {
    const before = kept.reduce((sum, flag) => sum + flag, 0);
    for (let line = 0; line < kept.length; line++) if (kept[line] && !holds(line)) kept[line] = 0;
    if (before && !kept.includes(1))
      throw sceneError(
        `${key}.${name}`,
        `keeps none of the ${before.toLocaleString('en')} line${before > 1 ? 's' : ''}${hint}`,
      );
  };
  const { minPressureDifference: least, window, motion, region, fields } = select;
  if (least !== undefined) {
    const pressures = pointValues(lines, 'pressure') ?? lacks(`${key}.minPressureDifference`, 'pressure');
    const times = pointValues(lines, 'time') ?? (window ? lacks(`${key}.window`, 'time') : undefined);
    const changes = pressureChanges(lines, pressures, { times, window: window ?? Infinity, motion });
    const greatest = changes.reduce((most, change) => Math.max(most, change), 0);
    const hint = `; the greatest such difference is ${Number(greatest.toFixed(1))} hPa`;
    keep('minPressureDifference', (line) => changes[line] >= least - ROUNDING, hint);
  } else if (window || motion !== 'any') {
    throw sceneError(`${key}.${window ? 'window' : 'motion'}`, 'needs minPressureDifference');
  }
  if (region) {
    const bounds = [region.x, region.y, region.z].flatMap((range, axis) =>
      range ? axisBound(lines, axis, range) : [],
    );
    keep('region', (line) => passes(lines, line, bounds, region.at));
  }
  for (const [name, { min = -Infinity, max = Infinity, at }] of Object.entries(fields)) {
    const own = `fields.${printable(name)}`;
    if (min > max) throw sceneError(`${key}.${own}`, 'has min above max');
    const bounds = [fieldBound(lineField(`${key}.${own}`, lines, name), [min, max])];
    keep(own, (line) => passes(lines, line, bounds, at));
  }
  return kept;
}

/**
 * Keeps a share of the selected lines, and at least one, from the top of the hierarchy. `spared` tells how far a line is
 * exempt, from 0 to 1: its own share is `density` to the power of what is left.
 */
export function thinLines(
  lines: Lines,
  selected: Uint8Array | undefined,
  density: number,
  spared: (line: number) => number = () => 0,
): Pick<LinesLayer, 'selection' | 'ranks'> {
  const order = hierarchyOrder(lines, selected);
  const [selection, ranks] = [new Uint8Array(lineCount(lines)), new Float32Array(lineCount(lines))];
  for (const [place, line] of order.entries()) {
    const places = Math.max(Math.round(density ** (1 - spared(line)) * order.length), 1);
    selection[line] = Number(place < places);
    ranks[line] = place / places;
  }
  return { selection, ranks };
}
