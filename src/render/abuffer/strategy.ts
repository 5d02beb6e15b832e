import type { Tuning } from '../../gpu/tuning.ts';
import type { RenderSettings } from '../../scene/schema.ts';
import {
  checkArray,
  LARGEST_ARRAY,
  LARGEST_PEEL,
  peeling,
  queueing,
  queueingInPool,
  type Resolver,
  sorting,
} from './resolves/resolvers.ts';
import { type Load, STORES, type Store } from './stores/stores.ts';

// The one place that chooses among stores and resolves. docs/performance.md has the figures behind `auto`.

const DEFAULT_ARRAY = { static: 64, ppao: 128, ppdp: 8, 'ppao+ppdp': 64, heap: 128, auto: LARGEST_PEEL };
const SORTING_RESOLVES = ['static', 'ppao', 'ppao+ppdp'];

/** The fixed buffer is the fastest store. It is taken where it has at most this many slots for each fragment. */
const MOST_FIXED_WASTE = 4;
/** The same where it must be tiled, and so every wasted slot makes for more tiles. */
const MOST_TILED_WASTE = 1.25;
/** Past this many scans of a list, a heap is faster than peeling. */
const MOST_PEELS = 5;

/** One class of a tile's lists. */
export interface ListClass {
  /** Its lists have more than half as many fragments as this, and no more. */
  readonly bound: number;
  /** The longest list of the tile. */
  readonly deepest: number;
  /** Of a typical fragment of the faintest layer. */
  readonly opacity: number;
}

/** `auto`'s store for a page that did not fit the pool as it was. */
export function chooseStore(load: Load, fits: (store: Store) => boolean, current: Store): Store {
  // A view that only gets a little sparser should not cost a compilation.
  const waste = fits(STORES.ffb) ? MOST_FIXED_WASTE * (current === STORES.ffb ? 2 : 1) : MOST_TILED_WASTE;
  return STORES.ffb.slotsFor(load) <= waste * load.fragments ? STORES.ffb : STORES.paged;
}

/** Refuses settings that no scene could be drawn with. */
export function checkStrategy(settings: RenderSettings): void {
  if (SORTING_RESOLVES.includes(settings.resolve))
    checkArray(largestArray(settings), settings.sort, settings.heapWidth);
}

export function chooseResolver(
  settings: RenderSettings,
  tuning: Tuning,
  { bound, deepest, opacity }: ListClass,
): Resolver {
  const { sort, heapWidth } = settings;
  const largest = largestArray(settings);
  const longest = Math.min(bound, deepest);
  const fitted = Math.min(bound, largest);
  const inPool = (): Resolver => queueingInPool(heapWidth, longest, tuning.workPerDispatch);
  const peel = (size: number): Resolver =>
    peeling(Math.min(size, LARGEST_PEEL), longest, tuning.workPerDispatch) ?? inPool();
  switch (settings.resolve) {
    case 'static':
      return sorting(largest, sort, heapWidth);
    case 'ppao':
      return sorting(fitted, sort, heapWidth);
    case 'ppdp':
      return peel(largest);
    case 'ppao+ppdp':
      return longest <= largest ? sorting(fitted, sort, heapWidth) : peel(largest);
    case 'heap': {
      const size = Math.min(largest, LARGEST_ARRAY);
      return longest <= size ? queueing(size, heapWidth) : inPool();
    }
    case 'auto': {
      const shown = Math.min(longest, Math.log(512) / Math.abs(Math.log1p(-opacity)) || 1);
      // On a GPU, a small array keeps more threads resident; Lindholm and others found 8 best on all of theirs.
      const size = Math.min(largest, tuning.software ? LARGEST_PEEL : 8);
      return shown / size > MOST_PEELS ? inPool() : peel(size);
    }
  }
}

function largestArray({ localArray, resolve }: RenderSettings): number {
  return localArray ?? DEFAULT_ARRAY[resolve];
}
