import { gridBounds } from '../../data/grid.ts';
import { mirrored, type Rows } from '../../math/curve.ts';
import { Distribution, hasBothSigns } from '../looks/distribution.ts';
import type { Loaded, LoadedLayer } from '../looks/loaded.ts';
import type { TransferKeys } from '../schema/volume.ts';

/** Of a slab of the extreme value, which is this share of the grid's height. */
const SLAB_OPACITY = 0.85;
const SLAB_SHARE = 0.2;
/** The share of a field's values that stay clear, so that the map shows. */
const CLEAR_SHARE = 0.6;

/**
 * A weather field fills its whole box, so the look of a scan would make it a solid block. This one shows its extremes
 * as an unlit haze, in the colours of the colour bar. A layer that says how it is drawn stays as it is.
 */
export function withWeatherLook(layer: LoadedLayer): LoadedLayer {
  if (
    layer.data.kind !== 'volume' ||
    !(layer.data.geographic || layer.projected) ||
    !layer.overview ||
    layer.segmentation
  )
    return layer;
  const volume = layer as Loaded<'volume'>;
  const { mode = 'dvr', transfer } = volume.keys;
  if (mode !== 'dvr' || transfer.opacity || transfer.byGradient || transfer.range) return layer;
  const curves = hazeOf(Distribution.of(layer.overview.grid));
  if (!curves) return layer;
  const bounds = gridBounds(volume.data, 0.5);
  const unit = SLAB_SHARE * (bounds.max[2] - bounds.min[2]);
  return { ...volume, keys: { ...volume.keys, shading: 'none', transfer: { ...curves, unit, ...transfer } } };
}

function hazeOf(values: Distribution): TransferKeys | undefined {
  const [low, high] = [values.quantile(0.002), values.quantile(0.998)];
  if (!(low < high)) return undefined;
  if (hasBothSigns([low, high])) {
    const sizes = new Distribution(values.values.map(Math.abs).sort());
    const full = Math.max(-low, high);
    const half = rampOf(Math.min(sizes.quantile(CLEAR_SHARE), full / 2), full);
    const opacity = mirrored(half);
    return { color: 'blue-red', range: [-full, full], opacity };
  }
  const clear = Math.min(values.quantile(CLEAR_SHARE), (low + high) / 2);
  return { color: 'turbo', range: [low, high], opacity: rampOf(clear, high) };
}

function rampOf(clear: number, full: number): Rows {
  return [
    [clear, 0],
    [full, SLAB_OPACITY],
  ];
}
