import type { Range } from '../../data/arrays.ts';
import { evaluate, merge, type Rows } from '../../math/curve.ts';
import type { Transfer } from '../../scene/scene.ts';
import { toMatter } from '../transfer/matter.ts';
import { buildTable, type Table } from '../transfer/table.ts';

/** Front and back values of the three-dimensional table, and its lengths for each doubling. `optics.wesl` has them too. */
export const SIDE = 128;
export const SLICES_PER_OCTAVE = 3;
/** A piece whose optical depth, times the change of colour along it, is below this needs no regard to order within it. */
const GENTLE = 1 / 48;
const MOST_OCTAVES = 32;
/** Of the guide, to one between two of the table's values. */
const GUIDE_BINS = 8;
/** Where colour, or extinction as a share of its greatest, changes by more between two of those values, it is rough. */
const ROUGH = { color: 1 / 16, extinction: 1 / 4 };

/** A transfer function as cells need it. */
export interface Optics {
  /** Running integrals, which give the mean matter between any two values, however narrow a feature is. */
  readonly table: Table;
  /**
   * Over the same values, in `guideBins` bins and one past each end: how far the colour has changed in all, before and
   * after the bin, and how many rough stretches lie before it.
   */
  readonly guide: Uint32Array;
  /** The length of the three-dimensional table's first slice, in the transfer function's unit. */
  readonly shortest: number;
  /** Enough doublings of that for a cell as long as the mesh. */
  readonly octaves: number;
}

const guideBins = (SIDE - 1) * GUIDE_BINS;

/** `range` is that of the values, and `longest` the length of a cell at most. */
export function opticsOf(transfer: Transfer, range: Range, longest: number): Optics {
  const rows = merge(transfer.color, transfer.opacity);
  const table = buildTable(rows, range, toMatter);
  const span = (table.words.length / 4 - 1) / table.scale;
  const { changes, densest } = changesOf(rows, table.pivot, span / guideBins);
  const guide = new Float32Array(4 * (guideBins + 2));
  for (let bin = -1, rough = 0; bin <= guideBins; bin++) {
    if (bin > 0 && bin % GUIDE_BINS === 0) {
      const [before, after] = [changes[bin - GUIDE_BINS], changes[bin]];
      rough += Number(after[0] - before[0] > ROUGH.color || after[1] - before[1] > ROUGH.extinction * densest);
    }
    guide.set([changes[Math.max(bin, 0)][0], changes[Math.min(bin + 1, guideBins)][0], rough], 4 * (bin + 1));
  }
  const shortest = GENTLE / (densest || 1);
  const octaves = Math.ceil(Math.log2(longest / transfer.unit / shortest)) + 1;
  return {
    table,
    guide: new Uint32Array(guide.buffer),
    shortest,
    octaves: Math.min(Math.max(octaves, 1), MOST_OCTAVES),
  };
}

/** At each edge of the guide's bins: the total variation so far of colour, and of extinction. */
function changesOf(rows: Rows, low: number, width: number): { changes: number[][]; densest: number } {
  const extinctionOf = (channels: readonly number[]): number => {
    const matter = [...channels];
    toMatter(matter);
    return matter[3];
  };
  let last = evaluate(rows, low, 'below');
  let [color, extinction, densest] = [0, 0, extinctionOf(last)];
  const visit = (channels: number[]): void => {
    color += Math.max(...[0, 1, 2].map((channel) => Math.abs(channels[channel] - last[channel])));
    extinction += Math.abs(extinctionOf(channels) - extinctionOf(last));
    densest = Math.max(densest, extinctionOf(channels));
    last = channels;
  };
  const changes = [[0, 0]];
  for (let edge = 1, row = 0; edge <= guideBins; edge++) {
    const value = low + edge * width;
    for (; row < rows.length && rows[row][0] <= value; row++) if (rows[row][0] >= low) visit(rows[row].slice(1));
    visit(evaluate(rows, value));
    changes.push([color, extinction]);
  }
  return { changes, densest };
}
