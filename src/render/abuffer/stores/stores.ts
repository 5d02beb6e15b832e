import type { ShaderSpec } from '../../../gpu/linker.ts';
import type { StoreName } from '../../../scene/schema.ts';

/** Fragments to a page of the paged lists. */
export const PAGE = 16;

/** What a set of rays asks of a store. */
export interface Load {
  readonly rays: number;
  readonly fragments: number;
  readonly deepest: number;
  readonly pages: number;
}

/** A way to lay out fragments in the pool. Its shader side is the module of the same name. */
export interface Store {
  readonly name: StoreName;
  /** Bytes of links for each slot of the pool. */
  readonly linkBytes: number;
  /** Slots that its pointers can tell apart. */
  readonly mostSlots: number;
  /** Whether the geometry is drawn twice: to count, and after a prefix sum, to fill. */
  readonly countsFirst: boolean;
  slotsFor(load: Load): number;
}

const PLAIN = { linkBytes: 0, mostSlots: 2 ** 31, countsFirst: false };

export const STORES: Readonly<Record<StoreName, Store>> = {
  ffb: { ...PLAIN, name: 'ffb', slotsFor: ({ rays, deepest }) => interleaved(rays) * deepest },
  dfb: { ...PLAIN, name: 'dfb', countsFirst: true, slotsFor: ({ fragments }) => fragments },
  ppll: { ...PLAIN, name: 'ppll', linkBytes: 4, slotsFor: ({ fragments }) => fragments },
  paged: {
    ...PLAIN,
    name: 'paged',
    linkBytes: 4 / PAGE,
    mostSlots: (2 ** 22 - 2) * PAGE,
    slotsFor: ({ pages }) => pages * PAGE,
  },
};

/** The fixed fragment buffer takes rays in groups of eight. */
export function interleaved(rays: number): number {
  return 8 * Math.ceil(rays / 8);
}

/** The fragment, its place in the sorted order, and its share of a link. */
export function slotBytes(store: Store): number {
  return 16 + 4 + store.linkBytes;
}

export function storeSpec({ name }: Store): Required<Pick<ShaderSpec, 'implementations' | 'constants'>> {
  return { implementations: { store: `abuffer/stores/${name}` }, constants: { PAGE: `${PAGE}u` } };
}

export const NO_LOAD: Load = { rays: 0, fragments: 0, deepest: 0, pages: 0 };

/** The load of rays with these numbers of fragments. */
export function loadOf(counts: ArrayLike<number>): Load {
  let [fragments, deepest, pages] = [0, 0, 0];
  for (let ray = 0; ray < counts.length; ray++) {
    fragments += counts[ray];
    deepest = Math.max(deepest, counts[ray]);
    pages += Math.ceil(counts[ray] / PAGE);
  }
  return { rays: counts.length, fragments, deepest, pages };
}

export function addLoads(a: Load, b: Load): Load {
  return {
    rays: a.rays + b.rays,
    fragments: a.fragments + b.fragments,
    deepest: Math.max(a.deepest, b.deepest),
    pages: a.pages + b.pages,
  };
}
