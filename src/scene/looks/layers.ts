import type { LayerData } from '../../data/dataset.ts';
import type { Layer } from '../scene.ts';
import type { Loaded, LoadedLayer } from './loaded.ts';
import { linesLook, meshLook } from './surfaces.ts';
import { volumeTransfer } from './volumes.ts';

/** Fills in every key that the scene left to the data. */
export function dressLayers(layers: readonly LoadedLayer[], automatic: boolean): Layer[] {
  return layers.map((layer, index): Layer => {
    const others = layers.filter((other) => other !== layer).map(({ data }) => data);
    const rank = others.slice(0, index).filter(({ kind }) => kind === layer.data.kind).length;
    const hasPeers = layers.some((other) => other !== layer && other.key === layer.key);
    const company = { others, rank, automatic, hasPeers };
    const { clip, shading } = layer.keys;
    const common = { key: layer.key, clip, shading: shading === 'none' ? undefined : shading };
    if (is(layer, 'mesh')) return { ...common, ...meshLook(layer, company) };
    if (is(layer, 'lines')) return { ...common, ...linesLook(layer, company) };
    const margin = layer.keys.extent === 'voxels' ? 0.5 : 0;
    return { ...common, type: 'volume', data: layer.data, margin, transfer: volumeTransfer(layer, company) };
  });
}

function is<Kind extends LayerData['kind']>(
  layer: LoadedLayer,
  kind: Kind,
): layer is Extract<LoadedLayer, Loaded<Kind>> {
  return layer.data.kind === kind;
}
