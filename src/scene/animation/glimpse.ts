import type { Range } from '../../data/arrays.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Lines, Mesh } from '../../data/geometry.ts';
import { gridCorners } from '../../data/grid.ts';
import { identityOf } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { usedPositions } from '../../data/used-points.ts';
import { spanOf } from '../../math/curve.ts';
import { cellTransfer } from '../looks/cell-transfer.ts';
import type { Loaded, LoadedLayer } from '../looks/loaded.ts';
import type { Overview } from '../looks/overview.ts';
import type { Overrides } from '../overrides.ts';
import type { Layer } from '../scene.ts';
import { somePoints, thinned } from './pooling.ts';

/** What one layer came to at one time, without its data. */
export interface Glimpse {
  /** The same for the same data. */
  readonly identity: string;
  /** Keys that decide what is derived or drawn at all, by their paths from the layer. */
  readonly choices: Overrides;
  /** Further keys that followed from the data. */
  readonly looks: Overrides;
  /** Of the values that a colour map spans. */
  readonly range?: Range;
  /** How much there is to see. The looks of the fullest step hold for all. */
  readonly weight: number;
  readonly points: readonly number[];
  readonly geographic?: true;
  readonly isGrid?: true;
  readonly overview?: Overview;
  readonly labels?: Overview;
  /** Of a surface: the layer with nothing in it. */
  readonly blank?: LoadedLayer;
}

type Findings = Pick<Glimpse, 'choices' | 'looks' | 'range'>;

/** Keys that a derived layer reports as it used them. */
const DERIVED_CHOICES = ['iso', 'size', 'magnitude'];

export function glimpseOf(loaded: LoadedLayer, dressed: Layer): Glimpse {
  const { data, overview, segmentation } = loaded;
  const identity = String([identityOf(data), segmentation && identityOf(segmentation.data)]);
  const common = { identity, geographic: data.geographic };
  if (data.kind === 'volume') {
    const { mode, labels } = (loaded as Loaded<'volume'>).keys;
    // An empty step of a scan looks like a label map.
    const choices = mode || labels ? {} : loaded.hasScan ? { mode: 'dvr' } : { labels: {} };
    return {
      ...common,
      choices,
      looks: {},
      weight: 0,
      isGrid: true,
      points: gridCorners(data, 0.5).flat(),
      overview: overview && thinned(overview),
      labels: segmentation && thinned(segmentation.overview),
    };
  }
  const points = somePoints(usedPositions(data));
  if (data.kind === 'cells') {
    const findings = ofCells(loaded as Loaded<'cells'>, dressed);
    return { ...common, ...findings, points, weight: findings.range ? findings.range[1] - findings.range[0] : 0 };
  }
  const blank = { ...loaded, data: emptied(data) } as LoadedLayer;
  return { ...common, ...ofSurface(loaded as Loaded<'mesh'>, dressed), points, weight: data.positions.length, blank };
}

function ofCells({ keys, data }: Loaded<'cells'>, dressed: Layer): Findings {
  const mode = keys.mode ?? (dressed.type === 'cells' ? 'dvr' : 'boundary');
  const paint =
    dressed.type === 'mesh' && typeof dressed.color === 'object' && 'field' in dressed.color && dressed.color;
  const name = dressed.type === 'cells' ? dressed.field.name : paint ? paint.field.name : undefined;
  const field = data.fields.find((own) => own.name === name);
  if (!field) return { choices: { mode }, looks: {} };
  const choices = { mode, field: name };
  const hasRows = typeof keys.transfer.color === 'object';
  if (mode === 'boundary') return { choices, looks: {}, range: hasRows || !paint ? undefined : spanOf(paint.rows) };
  const usual = spanOf(cellTransfer(data, field, { opacity: [[0, 0]] }, false).color);
  const looks =
    dressed.type === 'cells'
      ? { 'transfer.unit': dressed.transfer.unit, 'transfer.opacity': dressed.transfer.opacity }
      : { iso: (usual[0] + usual[1]) / 2 };
  return { choices, looks, range: hasRows ? undefined : usual };
}

function ofSurface({ keys, data }: Loaded<'mesh'> | Loaded<'lines'>, dressed: Layer): Findings {
  const all: Record<string, unknown> = keys;
  const { color, range } = keys.transfer;
  const field = !keys.color && typeof color !== 'object' && data.fields.find(({ name }) => name === keys.field);
  const derived = DERIVED_CHOICES.flatMap((name) => (typeof all[name] === 'number' ? [[name, all[name]]] : []));
  const open = ['opacity', 'radius'].filter((name) => all[name] === undefined && name in dressed);
  return {
    choices: { ...Object.fromEntries(derived), ...(field && color && { 'transfer.color': color }) },
    looks: Object.fromEntries(open.map((name) => [name, dressed[name as keyof Layer]])),
    range: field ? (range ?? statisticsOf(scalarsOf(field)).range) : undefined,
  };
}

function emptied(data: Mesh | Lines): Mesh | Lines {
  const none = new Float32Array();
  const common = {
    positions: none,
    fields: data.fields.map((field) => ({ ...field, values: none })),
    colors: data.colors && { ...data.colors, values: none },
    geographic: data.geographic,
  };
  return data.kind === 'mesh'
    ? { ...common, kind: 'mesh', triangles: new Uint32Array() }
    : { ...common, kind: 'lines', offsets: Uint32Array.of(0) };
}
