import type { Tuning } from '../../gpu/tuning.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import {
  checkArray,
  LARGEST_ARRAY,
  LARGEST_PEEL,
  peeling,
  queueing,
  type Resolver,
  sorting,
} from './resolves/resolvers.ts';
import { type Load, STORES, type Store } from './stores/stores.ts';

// The one place that chooses among stores and resolves. docs/performance.md has the figures behind `auto`.

/** The sizes that the papers found best, or used. */
const DEFAULT_ARRAY = { static: 64, ppao: 128, ppdp: 8, 'ppao+ppdp': 64, heap: LARGEST_ARRAY, auto: LARGEST_ARRAY };

/** `forecast` is the load of the page before, where there was one. */
export function chooseStore(
  settings: RenderSettings,
  _tuning: Tuning,
  _forecast: Load | undefined,
  _fits: (store: Store, load: Load) => boolean,
): Store {
  if (settings.store !== 'auto') return STORES[settings.store];
  return STORES.paged;
}

/** Refuses settings that no scene could be drawn with. */
export function checkStrategy(settings: RenderSettings): void {
  const { resolve, sort, heapWidth } = settings;
  if (['static', 'ppao', 'ppao+ppdp'].includes(resolve)) checkArray(largestArray(settings), sort, heapWidth);
}

/** For the class of lists that have up to `bound` fragments, in a tile whose longest list has `deepest`. */
export function chooseResolver(settings: RenderSettings, tuning: Tuning, bound: number, deepest: number): Resolver {
  const { sort, heapWidth } = settings;
  const largest = largestArray(settings);
  const longest = Math.min(bound, deepest);
  const peel = (size: number): Resolver =>
    peeling(Math.min(size, largest, LARGEST_PEEL), longest, tuning.workPerDispatch);
  const fitted = Math.min(bound, largest);
  switch (settings.resolve) {
    case 'static':
      return sorting(largest, sort, heapWidth);
    case 'ppao':
      return sorting(fitted, sort, heapWidth);
    case 'ppdp':
      return peel(largest);
    case 'ppao+ppdp':
      return longest <= largest ? sorting(fitted, sort, heapWidth) : peel(largest);
    case 'heap':
      return longest <= Math.min(largest, LARGEST_ARRAY)
        ? queueing(Math.min(largest, LARGEST_ARRAY), heapWidth)
        : peel(largest);
    case 'auto':
      return peel(16);
  }
}

function largestArray({ localArray, resolve }: RenderSettings): number {
  return localArray ?? DEFAULT_ARRAY[resolve];
}
