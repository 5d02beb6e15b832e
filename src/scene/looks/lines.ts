import type { Range } from '../../data/arrays.ts';
import { sceneError } from '../../data/errors.ts';
import type { Lines } from '../../data/geometry.ts';
import { latest } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { FACTORS } from '../../derive/lines/factors.ts';
import { greatestOn } from '../../derive/lines/importance.ts';
import { type LineField, lineCount, pointValues } from '../../derive/lines/line-field.ts';
import { diagonal, isEmpty } from '../../math/box.ts';
import { geometryBounds } from '../scene.ts';
import type { MapName } from '../schema/lines.ts';
import { type Importance, type LinesLayer, type Moment, type Shadows, widestRadius } from '../surface-layers.ts';
import { importanceOf, lacks, lineField } from './line-fields.ts';
import { selectLines, thinLines } from './line-selection.ts';
import type { Company, Loaded } from './loaded.ts';
import { type Look, PALETTE, paintOf, phongOf } from './surfaces.ts';
import { trajectoryKeys } from './trajectories.ts';

type Layer = Loaded<'lines'>;

/** Past this many, lines are a mass that would hide whatever else is there. */
const CROWD = 2000;
/** The data's size over the radius of a few trajectories, whose loops and map must show. */
const LEAST_SLENDERNESS = 350;
const SPHERE_TO_TUBE = 2.5;

const MAP_TITLES: Readonly<Record<MapName, string>> = {
  importance: 'Maximum importance',
  depth: 'Depth of the maximum importance',
  coverage: 'Coverage',
  variance: 'Directional variance',
};

export function linesLook(stated: Layer, company: Company): Look<LinesLayer> {
  const layer = { ...stated, keys: trajectoryKeys(stated, company) };
  const { key, keys, data } = layer;
  const count = lineCount(data);
  const hides = company.automatic && count > CROWD && !isCloud(data) && company.others.length > 0;
  const radius = keys.radius ?? usualRadius(data);
  const { importance: weighing, select } = keys;
  const importance = typeof weighing === 'object' ? importanceOf(`${key}.importance`, data, weighing) : undefined;
  const selection = select && latest(data, `${key}.select`, select, () => selectLines(`${key}.select`, data, select));
  const occlusion = keys.occlusion?.mode === 'none' ? undefined : keys.occlusion;
  const lines = {
    type: 'lines',
    data,
    radius,
    moment: momentOf(layer, radius),
    ...thinned(layer, selection, importance),
  } as const;
  if (keys.map) return { ...lines, ...mapLook(layer, keys.map, importance) };
  if (!importance && (occlusion?.mode === 'penalty' || occlusion?.mode === 'optimization'))
    throw sceneError(
      `${key}.occlusion`,
      `the mode ${occlusion.mode} needs an importance, to tell which lines give way`,
    );
  return {
    ...lines,
    ...linePaint(layer, company, importance),
    shading: phongOf(keys.shading),
    opacity: keys.opacity ?? (hides ? Math.max(Math.sqrt(CROWD / count), 0.1) : 1),
    importance,
    occlusion,
    shadows: shadowsOf(layer, widestRadius(lines)),
  };
}

/** With the maps, the hierarchy spares important lines. A density alone keeps just its share. */
function thinned(
  { key, keys: { density, occlusion, importance: weighing }, data }: Layer,
  selection: Uint8Array | undefined,
  importance: Importance | undefined,
): Pick<LinesLayer, 'selection' | 'ranks'> {
  const lambda = occlusion?.mode === 'hierarchy' ? occlusion.lambda : undefined;
  if (density === undefined && !lambda) return { selection };
  const spared =
    lambda && importance ? (line: number): number => greatestOn(data, importance.field, line) ** lambda : undefined;
  return latest(selection ?? data, `${key}.density`, [density, spared && [lambda, weighing]], () =>
    thinLines(data, selection, density ?? 1, spared),
  );
}

/** Points alone, which are drawn as spheres. */
function isCloud(lines: Lines): boolean {
  return !lines.trajectories && lineCount(lines) === lines.positions.length / 3;
}

function usualRadius(lines: Lines): number {
  const [count, bounds] = [lineCount(lines), geometryBounds(lines)];
  const size = (!isEmpty(bounds) && diagonal(bounds)) || 1;
  // Clouds are mostly scanned surfaces, which their spheres should about cover.
  if (isCloud(lines)) return size * Math.min(0.4 / Math.sqrt(count), 1 / 60);
  return size / Math.min(Math.max(130 * count ** 0.22, lines.trajectories ? LEAST_SLENDERNESS : 130), 1400);
}

function linePaint(
  layer: Layer,
  { others, rank, automatic }: Company,
  importance?: Importance,
): Pick<LinesLayer, 'color' | 'fade'> {
  const { keys, data } = layer;
  const isOwn = (name: string): boolean => data.fields.some((field) => field.name === name);
  const find = (name: string, key: string): LineField => {
    if (name !== 'importance' || (isOwn(name) && !importance)) return lineField(key, data, name);
    if (!importance) throw sceneError(key, 'is "importance", but the layer has none');
    return importance.field;
  };
  const severalBundles = others.some(({ kind }) => kind === 'lines');
  const { min, max } = geometryBounds(data);
  // Directions tell nothing of points, or of a flat drawing.
  const alone = isCloud(data) || (automatic && min.some((low, axis) => low === max[axis])) ? PALETTE[0] : 'direction';
  const range = keys.transfer.range ?? (keys.field === 'importance' && importance ? ([0, 1] as const) : undefined);
  const ranged = { ...layer, keys: { ...keys, transfer: { ...keys.transfer, range } } };
  const { color, fade } = paintOf(ranged, severalBundles ? PALETTE[(rank + 1) % PALETTE.length] : alone, find);
  if (typeof color !== 'object' || !('field' in color)) return { color, fade };
  if (color.field === importance?.field) return { color: { ...color, title: 'Importance' }, fade };
  return { color: isOwn(color.field.name) ? color : { ...color, title: FACTORS[color.field.name].title }, fade };
}

function mapLook(
  layer: Layer,
  name: MapName,
  importance: Importance | undefined,
): Pick<LinesLayer, 'color' | 'fade' | 'opacity' | 'importance' | 'map'> & { shading: undefined } {
  const { key, keys, data } = layer;
  if (!importance && (name === 'importance' || name === 'depth')) throw sceneError(`${key}.map`, 'needs an importance');
  const { color: curve, range } = keys.transfer;
  const usual: Range = [0, name === 'coverage' ? 2 ** Math.ceil(Math.log2(lineCount(data) + 1) / 2 + 1) : 1];
  const values = Float64Array.from(typeof curve === 'object' ? curve.map(([value]) => value) : (range ?? usual));
  const field = { name, on: 'elements', components: 1, values } as const;
  const plain = { ...keys, color: undefined, field: name, opacityField: undefined, transfer: { color: curve } };
  const { color } = paintOf({ ...layer, keys: plain }, 'direction', () => field);
  return {
    color: typeof color === 'object' ? { ...color, title: MAP_TITLES[name] } : color,
    fade: undefined,
    opacity: 1,
    shading: undefined,
    importance: importance && { ...importance, exponent: 0 },
    map: { name, blur: keys.occlusion?.blur ?? false },
  };
}

function momentOf({ key, keys, data }: Layer, tubeRadius: number): Moment | undefined {
  const shape = keys.shape ?? (keys.time === undefined ? 'tubes' : 'spheres+tubes');
  const asking = shape === 'tubes' ? (['time', 'tail'] as const).find((name) => keys[name] !== undefined) : 'shape';
  if (!asking || !lineCount(data)) return undefined;
  const times = pointValues(data, 'time') ?? lacks(`${key}.${keys.time === undefined ? asking : 'time'}`, 'time');
  const [first, last] = statisticsOf(times).range;
  const stated = keys.time ?? last;
  // The file may hold its times in float32.
  const slack = 1e-6 * Math.max(Math.abs(first), Math.abs(last));
  if (stated < first - slack || stated > last + slack)
    throw sceneError(`${key}.time`, `is ${stated}, but the lines' times run from ${first} to ${last}`);
  return {
    times,
    time: Math.min(Math.max(stated, first), last),
    tail: shape === 'spheres' ? 0 : (keys.tail ?? Infinity),
    radius: shape === 'tubes' ? 0 : (keys.sphereRadius ?? SPHERE_TO_TUBE * tubeRadius),
  };
}

function shadowsOf({ keys: { shadows }, data }: Layer, radius: number): Shadows | undefined {
  if (typeof shadows !== 'object' || !shadows.opacity) return undefined;
  return { ...shadows, plane: shadows.plane ?? { point: [0, 0, groundOf(data, radius)], normal: [0, 0, 1] } };
}

function groundOf(lines: Lines, radius: number): number {
  const lowest = geometryBounds(lines).min[2];
  return lines.geographic ? Math.min(lowest, 0) : lowest - radius;
}
