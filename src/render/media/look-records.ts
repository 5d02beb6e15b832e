import type { VolumeData } from '../../data/dataset.ts';
import { type GridLayout, realRange } from '../../data/grid.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { dot, length, normalize, subtract } from '../../math/vec3.ts';
import { type Look, phongFactors, type VolumeLayer } from '../../scene/scene.ts';
import type { ClipPlane } from '../../scene/schema.ts';
import type { Table } from '../transfer/table.ts';
import { Tables } from '../transfer/tables.ts';
import { type LookTables, TableMaker } from './look-tables.ts';
import { PADDING } from './voxels/access.ts';
import { type Encoding, encodingOf, positionFromEncoded, profileOf } from './voxels/encoding.ts';

/** As `look.wesl` numbers them. */
const MODES: Readonly<Record<Look['mode'], number>> = { dvr: 1, mip: 2, iso: 3, contour: 4, surface: 5 };

const latestTables = new WeakMap<VolumeData, ReadonlyMap<string, Table>>();

/** A layer's looks as `look.wesl` reads them. */
export interface LookRecords {
  /** Its texels are counted from its own start. */
  readonly block: Tables;
  /** For each look the texel of its record, which is never 0. The records follow each other. */
  readonly records: readonly number[];
  /** For each look, the table in which its samples' positions lie. */
  readonly mainTables: readonly Table[];
  readonly encoding: Encoding;
}

/** The length in which a layer's records state densities and gradients, so that they suit float32 at any scale. */
export function lengthUnitOf({ worldFromIndex }: GridLayout): number {
  return length(worldFromIndex.axes[0]);
}

export function lookRecords({ data, labels }: VolumeLayer, looks: readonly Look[]): LookRecords {
  const maker = new TableMaker(realRange(data, profileOf(data).range), latestTables.get(data));
  const tables = looks.map((look) => maker.tablesOf(look));
  latestTables.set(data, maker.made);
  const encoding = encodingOf(data, tables[0].main);
  const block = new Tables();
  const add = ({ words }: Uniforms): number => block.add(Uint32Array.from(words));
  const curve = (table: Table, fraction: number, scale: number, whole = 0, mode = 0): Uniforms =>
    new Uniforms()
      .floats(...table.ends)
      .floats(table.words.length / 4 - 1, table.quantum, fraction, scale)
      .integers(block.add(table.words), whole, mode);

  const recordOf = (look: Look, { main, gradient, slices }: LookTables): Uniforms => {
    const { whole, fraction, scale } = positionFromEncoded(data, main, encoding);
    const perMagnitude = main.scale * lengthUnitOf(data);
    // Interpolating at the last slice reads one further.
    const sliceCurves = [...slices, slices[slices.length - 1]].map((slice) =>
      curve(slice, (slice.pivot - main.pivot) * main.scale, slice.scale / main.scale),
    );
    const pointers = [
      labels && look.clip.length ? add(planesIn(labels.data, look.clip)) : 0,
      labels ? look.clip.length : 0,
      add(curve(gradient, gradient.pivot * perMagnitude, gradient.scale / perMagnitude)),
      add(sliceCurves.reduce((all, next) => all.append(next))),
    ];
    return curve(main, fraction, scale, whole, MODES[look.mode])
      .floats(...look.tint, lengthUnitOf(data) / look.transfer.unit)
      .append(shadingRows(look))
      .integers(...pointers);
  };
  const records = looks.map((look, at) => recordOf(look, tables[at])).map(add);
  return { block, records, encoding, mainTables: tables.map(({ main }) => main) };
}

function shadingRows({ shading }: Look): Uniforms {
  if (shading?.model !== 'tone')
    return new Uniforms().floats(...phongFactors(shading)).floats(...new Array(12).fill(0));
  const { cool, warm, alpha, beta, light } = shading;
  return new Uniforms()
    .floats(beta)
    .floats(...warm)
    .floats(...subtract(cool, warm), alpha - beta)
    .floats(...normalize(light));
}

/** In the padded grid. */
function planesIn({ worldFromIndex }: GridLayout, planes: readonly ClipPlane[]): Uniforms {
  const rows = planes.flatMap(({ point, normal }) => {
    const [x, y, z] = worldFromIndex.axes.map((axis) => dot(axis, normal));
    const offset = dot(normal, subtract(worldFromIndex.origin, point)) - PADDING * (x + y + z);
    return [x, y, z, offset].map((entry) => entry / length([x, y, z]));
  });
  return new Uniforms().floats(...rows);
}
