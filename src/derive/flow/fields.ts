import {
  heightFromPressure,
  longitudeNear,
  METRES_PER_DEGREE,
  type Projection,
  pressureFromHeight,
  pressureFromZ,
  zFromPressure,
} from '../../data/atmosphere.ts';
import type { CellMesh } from '../../data/cell-mesh.ts';
import type { Field } from '../../data/geometry.ts';
import { type Grid, gridBounds } from '../../data/grid.ts';
import type { Winds } from '../../data/winds.ts';
import { type Box, boxOfPoints, centre } from '../../math/box.ts';
import { firstIndex } from '../../math/curve.ts';
import { cellSampler, gridSampler, type Sampler } from '../sampling/sampler.ts';
import { type Flow, sizeOf } from './integrate.ts';

/** How the components of a weather grid become motion in world space. */
export interface Air {
  readonly vertical?: NonNullable<Winds['vertical']>['kind'];
  readonly projected?: Projection;
}

const HOUR = 3600;

/** Of two or three components along the world's axes. Those of data that was LPS are turned with it. */
function plainFlow(sample: Sampler, wasLps: boolean): Flow {
  const sign = wasLps ? -1 : 1;
  return (x, y, z, _, out) => {
    out[2] = 0;
    const cell = sample(x, y, z, out);
    out[0] *= sign;
    out[1] *= sign;
    out[3] = sizeOf(out);
    return cell;
  };
}

export function gridFlow(grids: readonly Grid[], air: Air | undefined): Flow {
  if (!air) return plainFlow(gridSampler(grids), Boolean(grids[0].wasLps));
  const closed = air.projected ? grids : grids.map(aroundTheGlobe);
  return windFlow(gridSampler(closed), gridBounds(closed[0]), air);
}

export function cellFlow(mesh: CellMesh, fields: readonly Field[], air: Air | undefined): Flow {
  const sample = cellSampler(mesh, fields);
  return air ? windFlow(sample, boxOfPoints(mesh.positions), air) : plainFlow(sample, Boolean(mesh.wasLps));
}

/** In world units an hour. The speed that it reports is the horizontal wind's, in m/s. */
function windFlow(sample: Sampler, bounds: Box, { vertical, projected }: Air): Flow {
  const [middle] = centre(bounds);
  const { metres = METRES_PER_DEGREE, zScale = 1 } = projected ?? {};
  return (x, y, z, _, out) => {
    const cell = sample(projected ? x : longitudeNear(x, middle), y, z, out);
    out[3] = Math.hypot(out[0], out[1]);
    out[0] *= HOUR / metres / (projected ? 1 : Math.cos((y * Math.PI) / 180));
    out[1] *= HOUR / metres;
    out[2] = vertical ? HOUR * zScale * out[2] * riseFor(vertical, pressureFromZ(z / zScale)) : 0;
    return cell;
  };
}

/** The z that is gained with one pascal, or one metre. */
function riseFor(vertical: 'omega' | 'w', pressure: number): number {
  const next = vertical === 'omega' ? pressure + 0.01 : pressureFromHeight(heightFromPressure(pressure) + 1);
  return zFromPressure(next) - zFromPressure(pressure);
}

/** A global grid gets its first meridian again at its end, so that no gap is left. */
function aroundTheGlobe(grid: Grid): Grid {
  const [width, height, depth] = grid.dims;
  const step = Math.abs(grid.worldFromIndex.axes[0][0]);
  if (grid.ticks?.[0] || Math.abs(width * step - 360) > step / 100) return grid;
  const values = new Float32Array((width + 1) * height * depth);
  for (let row = 0; row < height * depth; row++) {
    values.set(grid.values.subarray(row * width, (row + 1) * width), row * (width + 1));
    values[row * (width + 1) + width] = grid.values[row * width];
  }
  return { ...grid, dims: [width + 1, height, depth], values };
}

/** The step at or before a time, and how far that time is on the way to the next. */
export function stepAt(times: readonly number[], time: number): { step: number; share: number } {
  const step = Math.max(firstIndex(times.length - 1, (at) => times[at] > time) - 1, 0);
  return { step, share: (time - times[step]) / (times[step + 1] - times[step]) || 0 };
}

/** Linear in time between flows at rising `times`. One flow holds for all time. */
export function changingFlow(flows: readonly Flow[], times: readonly number[]): Flow {
  if (flows.length === 1) return flows[0];
  const later = new Float64Array(4);
  return (x, y, z, time, out) => {
    const { step, share } = stepAt(times, time);
    const cell = Math.min(flows[step](x, y, z, time, out), flows[step + 1](x, y, z, time, later));
    for (let at = 0; at < 4; at++) out[at] += share * (later[at] - out[at]);
    return cell;
  };
}
