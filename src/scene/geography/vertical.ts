import { DEFAULT_PRESSURE_AXIS, type PressureAxis, zFromPressure } from '../../data/atmosphere.ts';
import type { LayerData } from '../../data/dataset.ts';
import { latest } from '../../data/memo.ts';
import { compose, mapPoints, scaling } from '../../math/affine.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import type { Overview } from '../looks/overview.ts';

/** Moves a layer's geographic data from the default pressure axis to this one. */
export function layerOnAxis(layer: LoadedLayer, axis: PressureAxis): LoadedLayer {
  if (!layer.data.geographic) return layer;
  const { data, overview, segmentation } = layer;
  const moved = (view: Overview): Overview => ({ ...view, grid: onAxis(view.grid, axis) });
  return {
    ...layer,
    data: onAxis(data, axis),
    overview: overview && moved(overview),
    segmentation: segmentation && {
      ...segmentation,
      data: onAxis(segmentation.data, axis),
      overview: moved(segmentation.overview),
    },
  } as LoadedLayer;
}

/** The factor on z from the default axis to this one. Both are linear in log pressure, so two pressures fix it. */
export function stretchOf(axis: PressureAxis): number {
  const { bottom, top, height } = DEFAULT_PRESSURE_AXIS;
  return (zFromPressure(top, axis) - zFromPressure(bottom, axis)) / height;
}

/** The same object for the same data and axis, so that a renderer knows it again. */
function onAxis<Data extends LayerData>(data: Data, axis: PressureAxis): Data {
  const { bottom, top, height } = DEFAULT_PRESSURE_AXIS;
  if (axis.bottom === bottom && axis.top === top && axis.height === height) return data;
  const [factor, shift] = [stretchOf(axis), zFromPressure(bottom, axis)];
  return latest(data, 'geography', [factor, shift], () => stretched(data, factor, shift)) as Data;
}

function stretched(data: LayerData, factor: number, shift: number): LayerData {
  const transform = scaling([1, 1, factor], [0, 0, shift]);
  if (data.kind === 'volume') return { ...data, worldFromIndex: compose(transform, data.worldFromIndex) };
  const positions = data.positions.slice();
  mapPoints(transform, positions);
  if (data.kind !== 'mesh' || !data.normals) return { ...data, positions };
  const normals = data.normals.slice();
  mapPoints(scaling([1, 1, 1 / factor]), normals);
  return { ...data, positions, normals };
}
