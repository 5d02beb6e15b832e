import { computed } from '@preact/signals';
import { type Box, isEmpty, union } from '../../../math/box.ts';
import { summary } from './view.ts';

const UNIT_BOX: Box = { min: [-1, -1, -1], max: [1, 1, 1] };

/** Of all that is drawn, a map too. It is never empty. */
export const drawnBounds = computed((): Box => {
  const { bounds, layers = [] } = summary.value ?? {};
  return [bounds, union(layers.map((layer) => layer.bounds))].find((box) => box && !isEmpty(box)) ?? UNIT_BOX;
});

/** Of the layers' data, hidden or not, so that tools stay in place. */
export const dataBounds = computed((): Box => {
  const box = union(summary.value?.layers.map((layer) => layer.bounds) ?? []);
  // Weather data is moved onto the scene's own vertical axis as it is drawn.
  return isEmpty(box) || summary.value?.geographic ? drawnBounds.value : box;
});
