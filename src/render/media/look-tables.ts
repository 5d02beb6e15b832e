import type { Range } from '../../data/arrays.ts';
import { evaluate, merge, type Rows } from '../../math/curve.ts';
import type { Look } from '../../scene/scene.ts';
import { toMatter } from '../transfer/matter.ts';
import { buildTable, type Conversion, type Table } from '../transfer/table.ts';

const ANY_MAGNITUDE: Range = [0, 1e300];

/** The tables of one look. */
export interface LookTables {
  readonly main: Table;
  /** Over gradient magnitude: the place among the slices in its first channel, and a weight in its last. */
  readonly gradient: Table;
  /** The transfer function at rising gradient magnitudes. Without such, just `main`. */
  readonly slices: readonly Table[];
}

/** Builds the tables of one volume's looks. Equal curves share one, also with the scene before. */
export class TableMaker {
  readonly made = new Map<string, Table>();
  private readonly earlier: ReadonlyMap<string, Table>;
  private readonly range: Range;

  /** `range` is that of the volume's real values. */
  constructor(range: Range, earlier: ReadonlyMap<string, Table> = new Map()) {
    this.range = range;
    this.earlier = earlier;
  }

  tablesOf({ mode, iso, transfer }: Look): LookTables {
    const { byGradient, gradientOpacity = [[0, 1]] } = transfer;
    const places = byGradient?.map(({ gradient }, slice) => [gradient, slice, 0, 0]) ?? [[0, 0, 0, 0]];
    const gradient = this.table(merge(places, gradientOpacity), ANY_MAGNITUDE);
    const slices = (byGradient ?? [transfer]).map(({ color, opacity }) => {
      // A contour takes only its colour from the transfer function.
      const rows = merge(color, mode === 'contour' ? [[0, 0.5]] : opacity);
      if (mode !== 'iso') return this.table(rows, this.range, toMatter);
      // An isosurface's table is constant, and begins at its value, so a sample's sign tells its side.
      const span = Math.min(this.range[1] - this.range[0], 1e6 * Math.abs(iso) || 1) || 1;
      return this.table([[iso, ...evaluate(rows, iso)]], [iso, iso + span], toMatter);
    });
    return { main: slices[0], gradient, slices };
  }

  private table(rows: Rows, range: Range, convert?: Conversion): Table {
    const key = JSON.stringify([rows, range, Boolean(convert)]);
    const table = this.made.get(key) ?? this.earlier.get(key) ?? buildTable(rows, range, convert);
    this.made.set(key, table);
    return table;
  }
}
