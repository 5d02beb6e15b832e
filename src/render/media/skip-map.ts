import type { Range } from '../../data/arrays.ts';
import type { GridLayout } from '../../data/grid.ts';
import { firstIndex, type Rows } from '../../math/curve.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { BlockRanges } from './block-ranges.ts';

const LONGEST_REACH = 15;

/** Tells whether any stored value from `low` to `high` has some opacity. */
export type Visibility = (low: number, high: number) => boolean;

export function visibilityOf(grid: GridLayout, opacity: Rows): Visibility {
  const visible = visibleRanges(grid, opacity);
  return (low, high) => {
    const first = firstIndex(visible.length, (index) => visible[index][1] > low);
    return first < visible.length && visible[first][0] < high;
  };
}

/**
 * A word for each block, with four bits for each octant of ray directions: the edge, in blocks, of the largest empty
 * cube that has this block in its rear corner. A ray can leave a surface at full speed that way, where a plain
 * distance would have it crawl.
 */
export function skipMap(blocks: BlockRanges, shows: Visibility): Uint32Array<ArrayBuffer> {
  const empty = new Uint8Array(blocks.lows.length);
  for (let block = 0; block < empty.length; block++)
    empty[block] = shows(blocks.lows[block], blocks.highs[block]) ? 0 : 1;
  const words = new Uint32Array(4 * Math.ceil(empty.length / 4));
  if (empty.includes(1)) for (let octant = 0; octant < 8; octant++) addOctant(words, empty, blocks.counts, octant);
  return words;
}

/** The open ranges of stored values that have some opacity, in rising order. */
function visibleRanges({ slope, intercept }: GridLayout, opacity: Rows): Range[] {
  const rows = [[-Infinity, opacity[0][1]], ...opacity, [Infinity, opacity[opacity.length - 1][1]]];
  const ranges: Range[] = [];
  for (let at = 1; at < rows.length; at++) {
    if (!rows[at - 1][1] && !rows[at][1]) continue;
    const continues = rows[at - 1][1] > 0 && ranges.length > 0;
    ranges.push([continues ? (ranges.pop() as Range)[0] : rows[at - 1][0], rows[at][0]]);
  }
  const stored = ranges.map((range) => range.map((value) => (value - intercept) / slope));
  return slope > 0 ? stored.map(([a, b]) => [a, b]) : stored.map(([a, b]): Range => [b, a]).reverse();
}

/** Sweeps against the octant's direction, so that the seven blocks ahead of each are done. Outside, all is empty. */
function addOctant(words: Uint32Array, empty: Uint8Array, [across, down, deep]: Vec3, octant: number): void {
  const row = across + 1;
  let done = new Uint8Array(row * (down + 1)).fill(LONGEST_REACH);
  let slice = done.slice();
  for (let k = 0; k < deep; k++) {
    const z = octant & 4 ? deep - 1 - k : k;
    for (let j = 0; j < down; j++) {
      const rowStart = (z * down + (octant & 2 ? down - 1 - j : j)) * across;
      for (let i = 0, at = (j + 1) * row + 1; i < across; i++, at++) {
        const block = rowStart + (octant & 1 ? across - 1 - i : i);
        let reach = 0;
        if (empty[block]) {
          const inSlice = Math.min(slice[at - 1], slice[at - row], slice[at - row - 1]);
          const beyond = Math.min(done[at], done[at - 1], done[at - row], done[at - row - 1]);
          reach = Math.min(inSlice, beyond, LONGEST_REACH - 1) + 1;
        }
        slice[at] = reach;
        words[block] |= reach << (4 * octant);
      }
    }
    [done, slice] = [slice, done];
  }
}
