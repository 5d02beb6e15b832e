import { hasColors } from '../../data/colors.ts';
import { countLabels } from '../../data/labels.ts';
import { evaluate } from '../../math/curve.ts';
import { vec3 } from '../../math/vec3.ts';
import { type Layer, type Look, lookOf, type VolumeLayer } from '../scene.ts';
import type { Rgb } from '../schema.ts';
import type { Segmentation } from '../segmentation.ts';
import { varies } from './color-bars.ts';
import { written } from './numbers.ts';
import type { LegendEntry } from './overlay.ts';

/** What a layer shows in one colour: itself, or its labelled objects. */
export function legendOf(layer: Layer, name: string, segmentation: Segmentation | undefined): LegendEntry[] {
  if (layer.type === 'volume') {
    if (segmentation) return objectsOf(layer, segmentation);
    if (hasColors(layer.data)) return [];
    return entryOf(layer.mode === 'iso' ? `${name} = ${written(layer.iso)}` : name, layer);
  }
  if (layer.type === 'cells') return [];
  const { color, opacity } = layer;
  return typeof color === 'string' || 'rows' in color || opacity === 0 ? [] : [{ label: name, color }];
}

/** Those that are drawn and have voxels. A pyramid's overview may lack small ones, so there its named ones count too. */
function objectsOf(layer: VolumeLayer, { data, overview }: Segmentation): LegendEntry[] {
  const { names = new Map<number, string>(), objects = new Map() } = layer.labels ?? {};
  const unseen = 'values' in data ? [] : [...names.keys(), ...objects.keys()];
  const ids = new Set([0, ...countLabels(overview.grid).keys(), ...unseen]);
  return [...ids]
    .sort((a, b) => a - b)
    .flatMap((id) => {
      const look = lookOf(layer, id);
      return look ? entryOf(names.get(id) ?? String(id), look) : [];
    });
}

function entryOf(label: string, { mode, iso, transfer, tint }: Look): LegendEntry[] {
  if (mode !== 'iso' && varies(transfer.color)) return [];
  const own = evaluate(transfer.color, iso);
  const color: Rgb = vec3((channel) => own[channel] * tint[channel]);
  return [{ label, color }];
}
