import { type Keys, withLayerReplaced } from '../../description.ts';
import type { LayerSummary } from '../../engine/summary.ts';
import { nameOf } from '../../places.ts';
import { type Change, description, edit, loaded, set } from './scene.ts';
import { selectedLayer } from './ui.ts';
import { summary } from './view.ts';

// The description's list of layers.

export function layerName(index: number): string {
  return nameOf(String([description.value.layers[index]?.source].flat()[0]));
}

/** Undefined while the list has changed and the engine has yet to catch up. */
export function layerSummary(index: number): LayerSummary | undefined {
  return loaded.value.layers.length === description.value.layers.length ? summary.value?.layers[index] : undefined;
}

export async function appendLayer(layer: Keys): Promise<void> {
  const { length } = description.peek().layers;
  if (await set(['layers', length], layer)) selectedLayer.value = length;
}

/** The scene's `time` goes too, since it needs a layer that changes. */
export function removeLayer(index: number): void {
  edit(...replacing(index, []), [['time'], undefined]);
}

/** Gives each channel a layer, with these keys over those that it had. */
export function splitLayer(index: number, channels: readonly Keys[]): void {
  const layer = description.peek().layers[index];
  const parts = channels.map((keys) => ({ ...layer, ...keys }));
  edit(...replacing(index, parts));
}

function replacing(index: number, others: readonly Keys[]): Change[] {
  const { layers, overlay, film } = withLayerReplaced(description.peek(), index, others);
  return [
    [['layers'], layers],
    [['overlay'], overlay],
    [['film'], film],
  ];
}
