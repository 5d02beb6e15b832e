import { DEFAULT_PRESSURE_AXIS, type PressureAxis, pressureFromZ, zFromPressure } from '../../data/atmosphere.ts';
import type { LayerData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import { gridBounds } from '../../data/grid.ts';
import { checkLimit } from '../../data/limits.ts';
import { type Box, isEmpty, union } from '../../math/box.ts';
import { forSample } from '../looks/distribution.ts';
import { type LoadedLayer, placedData } from '../looks/loaded.ts';
import { dataBounds } from '../scene.ts';
import type { GeographyKeys } from '../schema/figure.ts';
import { type Extent, extentAround, longerSide, multiplesWithin, stepFor } from './extent.ts';
import { levelAbove } from './rulers.ts';

/** The part of the atmosphere that a scene shows. */
export interface Setting {
  readonly axis: PressureAxis;
  readonly extent: Extent;
  /** From the map up to the top of the pressure axis. */
  readonly box: Box;
  /** Of the graticule. */
  readonly longitudes: readonly number[];
  readonly latitudes: readonly number[];
}

const WORLD: Extent = [-180, 180, -90, 90];
/** The height that an automatic exaggeration gives the data, as a share of the map's longer side. */
const RELIEF = 0.19;
/** A few strays must not flatten the rest: this share of the points gets the relief, and the highest at most `STRAYS`. */
const BULK = 0.98;
const STRAYS = 0.5;
/** Paths that keep to one level near the ground are not stretched without bound. */
const LEAST_HEIGHT = 0.5;
const MOST_LINES = 3600;
/** A grid's cells may reach a little past a pole. */
const FARTHEST_LATITUDE = 95;

export function axisOf({ bottom, top, height, exaggeration = 1 }: GeographyKeys): PressureAxis {
  return { bottom, top, height: height * exaggeration };
}

/** Of layers that are already on the axis of `keys`. Undefined unless the keys ask for something to be drawn. */
export function settingOf(keys: GeographyKeys, layers: readonly LoadedLayer[]): Setting | undefined {
  if (!keys.map && !keys.graticule && !keys.pressureAxis) return undefined;
  const axis = axisOf(keys);
  const bounds = boundsOf(layers);
  const extent = extentOf(keys, bounds);
  const [west, east, south, north] = extent;
  const highest = isEmpty(bounds) && keys.pressureAxis ? axis.height : Math.max(bounds.max[2], 0);
  const top = keys.pressureAxis ? levelAbove(highest, axis) : highest;
  const step = keys.graticule?.step ?? stepFor(longerSide(extent));
  checkLimit('geography.graticule.step', 'lines', Math.floor(longerSide(extent) / step), MOST_LINES);
  return {
    axis,
    extent,
    box: { min: [west, south, Math.min(bounds.min[2], 0)], max: [east, north, top] },
    longitudes: multiplesWithin(west, east, step),
    latitudes: multiplesWithin(south, north, keys.graticule?.step ?? Math.min(step, 30)),
  };
}

/** What weather files get when they come with no scene. The layers are on the default axis. */
export function weatherKeys(layers: readonly LoadedLayer[]): object | undefined {
  const chart = { background: 'white', overlay: { colorBars: true } };
  if (!layers.some(({ data }) => data.geographic)) return layers.some(({ projected }) => projected) ? chart : undefined;
  const { min, max } = boundsOf(layers);
  // Drifters have no vertical coordinate, and lie at z = 0.
  const pressureAxis = (min[2] !== 0 || max[2] !== 0) && layers.some(hasPressures);
  return { ...chart, geography: { map: { borders: true }, graticule: true, pressureAxis } };
}

/** Gives data of any extent the same relief. The layers are on the default axis. */
export function fittingExaggeration(keys: GeographyKeys, layers: readonly LoadedLayer[]): number {
  const bounds = boundsOf(layers);
  // Other data would stay where it is, and so lose its place among the rest.
  const others = boundsOf(layers.filter(({ data }) => !data.geographic));
  if (!(bounds.max[2] > 0) || others.max[2] > 0) return 1;
  const side = longerSide(extentOf(keys, bounds));
  const factorFor = (z: number, share: number): number =>
    (share * side) / zFromPressure(pressureFromZ(Math.max(z, LEAST_HEIGHT)), keys);
  const bulk = Math.max(...layers.map(placedData).map((data) => (data.geographic ? bulkHeightOf(data) : 0)));
  const factor = Math.min(factorFor(bulk, RELIEF), factorFor(bounds.max[2], STRAYS));
  return factor > 0 && factor < 1e6 ? Number(factor.toPrecision(2)) : 1;
}

/** How pressure follows from z, where the layers have pressures and agree on that. */
export function pressureAxisOf(keys: GeographyKeys, layers: readonly LoadedLayer[]): PressureAxis | undefined {
  const inAir = layers.filter(hasPressures);
  const scales = new Set(inAir.map(({ projected }) => projected?.zScale));
  if (scales.size !== 1) return undefined;
  const [zScale] = scales;
  return zScale ? { ...DEFAULT_PRESSURE_AXIS, height: zScale * DEFAULT_PRESSURE_AXIS.height } : axisOf(keys);
}

function hasPressures({ data, projected, onModelLevels }: LoadedLayer): boolean {
  return Boolean(data.geographic || projected) && !onModelLevels;
}

/** Files count longitudes from 0 to 360 or from −180 to 180, and each keeps its own. */
export function warnOfTurns(layers: readonly LoadedLayer[], warn: (message: string) => void): void {
  const [first, ...others] = layers.filter(({ data }) => data.geographic);
  for (const other of others) {
    const [a, b] = [first, other].map((layer) => dataBounds(placedData(layer)));
    const meet = (turn: number): boolean => a.min[0] <= b.max[0] + turn && b.min[0] + turn <= a.max[0];
    if (meet(0) || !(meet(360) || meet(-360))) continue;
    warn(`${other.key}: is drawn 360° from where it would meet ${first.key}, since they count longitudes differently`);
  }
}

function bulkHeightOf(data: LayerData): number {
  if (data.kind === 'volume') return gridBounds(data).max[2];
  const heights: number[] = [];
  forSample(data.positions.length / 3, 20_000, (point) => heights.push(data.positions[3 * point + 2]));
  return heights.sort((a, b) => a - b)[Math.floor(BULK * heights.length)] ?? 0;
}

function extentOf({ extent }: GeographyKeys, bounds: Box): Extent {
  if (extent || isEmpty(bounds)) return extent ?? WORLD;
  if (bounds.min[1] >= -FARTHEST_LATITUDE && bounds.max[1] <= FARTHEST_LATITUDE) return extentAround(bounds);
  const range = [bounds.min[1], bounds.max[1]].map((y) => Number(y.toPrecision(4))).join(' to ');
  throw sceneError('geography', `the data's y runs from ${range}, so it is no latitude; give geography.extent`);
}

/** Data that is not marked as geographic counts only where none is. */
function boundsOf(layers: readonly LoadedLayer[]): Box {
  const marked = layers.filter(({ data }) => data.geographic);
  return union((marked.length ? marked : layers).map(placedData).map(dataBounds));
}
