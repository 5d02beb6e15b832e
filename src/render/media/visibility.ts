import type { Range } from '../../data/arrays.ts';
import { COLOR_WEIGHT, hasColors } from '../../data/colors.ts';
import type { GridLayout } from '../../data/grid.ts';
import { firstIndex, type Rows } from '../../math/curve.ts';
import type { Look } from '../../scene/scene.ts';

export const EVERYTHING: readonly Range[] = [[-Infinity, Infinity]];

/** Tells whether any stored value from `low` to `high` matters to the picture. */
export type Visibility = (low: number, high: number) => boolean;

/** From open ranges of real values, which may overlap. */
export function visibilityOf(grid: GridLayout, ranges: readonly Range[]): Visibility {
  const { slope, intercept } = grid;
  const stored = ranges.map((range) => range.map((value) => (value - intercept) / slope).sort((a, b) => a - b));
  const visible: number[][] = [];
  for (const [low, high] of stored.sort((a, b) => a[0] - b[0] || 0)) {
    const last = visible.at(-1);
    if (last && low < last[1]) last[1] = Math.max(last[1], high);
    else visible.push([low, high]);
  }
  const shows: Visibility = (low, high) => {
    const first =
      visible.length === 1
        ? Number(visible[0][1] <= low)
        : firstIndex(visible.length, (index) => visible[index][1] > low);
    return first < visible.length && visible[first][0] < high;
  };
  // The bytes below a colour's top one are no part of its value.
  return hasColors(grid) ? (low, high) => shows(low - (low % COLOR_WEIGHT), high - (high % COLOR_WEIGHT)) : shows;
}

/** The real values that a look cannot do without. */
export function rangesOf({ mode, iso, transfer }: Look): readonly Range[] {
  const filled = (transfer.byGradient ?? [transfer]).flatMap(({ opacity }) => filledRanges(opacity));
  const margin = 1e-9 * Math.abs(iso) + Number.MIN_VALUE;
  switch (mode) {
    case 'dvr':
      return filled;
    case 'mip':
      // A greater value wins even if it is clear.
      return filled.length ? [[filled[0][0], Infinity]] : [];
    case 'iso':
      return [[iso - margin, iso + margin]];
    default:
      return EVERYTHING;
  }
}

/** The ids that are listed, or with `inverted`, all others. */
export function rangesOfIds(ids: readonly number[], inverted: boolean): Range[] {
  if (!inverted) return ids.map((id) => [id - 0.5, id + 0.5]);
  const ends = [-Infinity, ...ids.toSorted((a, b) => a - b), Infinity];
  return ends.slice(1).flatMap((end, at): Range[] => (end - ends[at] > 1 ? [[ends[at] + 0.5, end - 0.5]] : []));
}

function filledRanges(opacity: Rows): Range[] {
  const rows = [[-Infinity, opacity[0][1]], ...opacity, [Infinity, opacity[opacity.length - 1][1]]];
  const ranges: Range[] = [];
  for (let at = 1; at < rows.length; at++) {
    if (!rows[at - 1][1] && !rows[at][1]) continue;
    const continues = rows[at - 1][1] > 0 && ranges.length > 0;
    ranges.push([continues ? (ranges.pop() as Range)[0] : rows[at - 1][0], rows[at][0]]);
  }
  return ranges;
}
