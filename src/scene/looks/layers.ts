import type { LayerData } from '../../data/dataset.ts';
import type { Layer } from '../scene.ts';
import { cellsLook } from './cells.ts';
import { linesLook } from './lines.ts';
import { type Loaded, type LoadedLayer, placedData } from './loaded.ts';
import { volumeLook } from './modes.ts';
import { labelsOf } from './objects.ts';
import { meshLook, withFlatLook } from './surfaces.ts';

/** Fills in every key that the scene left to the data. */
export function dressLayers(layers: readonly LoadedLayer[], automatic: boolean): Layer[] {
  return layers.map((layer, index): Layer => {
    // The parts of a derived layer are one thing, and do not make way for each other.
    const isOther = (other: LoadedLayer): boolean =>
      layer.data.kind === 'volume' ? other !== layer : other.key !== layer.key;
    const others = layers.filter(isOther).map(placedData);
    const rank = layers.slice(0, index).filter((other) => kindOf(other) === kindOf(layer)).length;
    const hasPeers = layers.some((other) => other !== layer && other.key === layer.key);
    const company = { others, rank, automatic, hasPeers };
    const common = { key: layer.key, index: layer.index, clip: layer.keys.clip };
    if (is(layer, 'volume')) {
      const { keys, data, segmentation, hasScan } = layer;
      const labels = segmentation && labelsOf(layer, segmentation, company);
      const margin = keys.extent === 'voxels' || !hasScan ? 0.5 : 0;
      return {
        ...volumeLook(layer, company),
        ...common,
        type: 'volume',
        data,
        margin,
        gradients: keys.gradients,
        labels,
      };
    }
    if (is(layer, 'cells')) return { ...common, ...cellsLook(layer, company) };
    if (is(layer, 'lines')) return { ...common, ...linesLook(layer, company) };
    return { ...common, ...meshLook(automatic ? withFlatLook(layer) : layer, company) };
  });
}

function kindOf({ data, hasScan }: LoadedLayer): string {
  return hasScan === false ? 'labels' : data.kind;
}

function is<Kind extends LayerData['kind']>(
  layer: LoadedLayer,
  kind: Kind,
): layer is Extract<LoadedLayer, Loaded<Kind>> {
  return layer.data.kind === kind;
}
