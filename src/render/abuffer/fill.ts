import { checkLimit } from '../../data/limits.ts';
import type { Commands, Resources } from '../../gpu/commands.ts';
import { maxTexels, READABLE, ROW, rowsFor } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { areaOf, type Rect, wholeOf } from '../pages.ts';
import { clearStatus, readStatus, type Status } from '../status.ts';
import { visitFragments } from '../surfaces/scan.ts';
import { traceVolumes } from '../trace/trace.ts';
import { sumPrefixes } from './stores/prefix.ts';
import { interleaved, type Load, PAGE, STORES, type Store, slotBytes, storeSpec } from './stores/stores.ts';
import { chooseStore } from './strategy.ts';
import { splitTile } from './tiles.ts';

const FIRST_CAPACITY = 2 ** 21;
/** Room for the next frames of a moving camera. */
const HEADROOM = 1.3;
/** The same within a tile, where room costs further tiles. */
const TILE_HEADROOM = 1.1;
/** Words of the `Progress` struct in `lists.wesl`. */
const PROGRESS_WORDS = 8;

/** The fragments of one tile, stored and counted. They hold until the next tile is filled. */
export interface Lists {
  readonly store: Store;
  readonly census: Status;
  readonly load: Load;
  /** The slots that the store had. */
  readonly capacity: number;
  readonly resources: Resources;
}

export interface Tile {
  readonly rect: Rect;
  /** Undefined where the scene has no transparent surfaces. */
  readonly lists?: Lists;
}

/** How a page was cut up. It holds for the same page, store and budget, which `setting` names. */
interface Tiling {
  readonly setting: string;
  readonly store: Store;
  readonly parts: readonly Rect[];
}

/** The A-buffer's global memory. It grows as far as its budget, and past that it tiles the page. */
export class FragmentPool {
  private capacity = FIRST_CAPACITY;
  /** What `auto` chose last. It keeps to that while the pool suffices, since a change means compiling. */
  private chosen: Store = STORES.paged;
  /** Whether the latest page had to be tiled. Storing is wasted on such a page, so the next is first only counted. */
  private tiled = false;
  /** Those tiles, while they suit the frames that follow. They spare them the counting. */
  private tiling?: Tiling;

  /** Every ray of the page lies in one tile, with all of its fragments. */
  async *fill(canvas: Canvas): AsyncGenerator<Tile> {
    const rect = wholeOf(canvas.page);
    if (!canvas.prepared.transparent.length && !canvas.prepared.tracers.length) {
      yield { rect };
      return;
    }
    const { store: named, memory } = canvas.settings;
    const setting = JSON.stringify([canvas.page, named, memory.fragments]);
    const { tiling } = this;
    this.tiling = undefined;
    if (tiling?.setting === setting) {
      yield* this.fillAsBefore(canvas, tiling);
      return;
    }
    const lists = await this.fillOnce(canvas, rect, named === 'auto' ? this.chosen : STORES[named], this.tiled);
    this.tiled = false;
    if (isWhole(lists)) {
      yield { rect, lists };
      return;
    }
    const fits = (store: Store): boolean => store.slotsFor(lists.load) <= mostSlots(canvas, store);
    if (named === 'auto') this.chosen = chooseStore(lists.load, fits, this.chosen);
    const store = named === 'auto' ? this.chosen : lists.store;
    this.tiled = !fits(store);
    const parts: Rect[] = [];
    for await (const tile of this.refill(canvas, rect, lists, store)) {
      parts.push(tile.rect);
      yield tile;
    }
    if (this.tiled) this.tiling = { setting, store, parts };
  }

  /** The tiling is kept if no tile overflowed, and they were on the whole half full. */
  private async *fillAsBefore(canvas: Canvas, tiling: Tiling): AsyncGenerator<Tile> {
    const { store, parts } = tiling;
    let [slots, overflowed] = [0, false];
    for (const rect of parts) {
      const lists = await this.fillOnce(canvas, rect, store, false);
      slots += store.slotsFor(lists.load);
      overflowed ||= !isWhole(lists);
      if (isWhole(lists)) yield { rect, lists };
      else yield* this.refill(canvas, rect, lists, store);
    }
    const fullTiles = slots / mostSlots(canvas, store);
    this.tiled = fullTiles > 1;
    if (this.tiled && !overflowed && fullTiles > parts.length / 2) this.tiling = tiling;
  }

  /** Fills a tile again whose lists were not whole: in a larger pool, or in parts. */
  private async *refill(canvas: Canvas, rect: Rect, failed: Lists, wanted: Store): AsyncGenerator<Tile> {
    // Plain linked lists bear any number of fragments that arrive at one ray at once.
    const store = failed.census.spoilt ? STORES.ppll : wanted;
    const [needed, most] = [store.slotsFor(failed.load), mostSlots(canvas, store)];
    const fits = (load: Load): boolean => store.slotsFor(load) * TILE_HEADROOM <= most;
    const splits = needed > most && areaOf(rect) > 1;
    const parts = splits ? splitTile(rect, await readCounts(canvas.gpu.commands, failed), fits) : [rect];
    this.capacity = Math.max(this.capacity, Math.min(wholeRows(needed * HEADROOM), most));
    // One ray cannot be cut up, so it may pass the budget.
    const least = areaOf(rect) === 1 ? wholeRows(needed * HEADROOM) : 0;
    checkLimit('layers', 'fragment slots for one ray', least, deviceSlots(canvas, store));
    for (const part of parts) {
      const lists = await this.fillOnce(canvas, part, store, false, least);
      if (isWhole(lists)) yield { rect: part, lists };
      else yield* this.refill(canvas, part, lists, store);
    }
  }

  private async fillOnce(
    canvas: Canvas,
    rect: Rect,
    store: Store,
    onlyCount: boolean,
    leastCapacity = 0,
  ): Promise<Lists> {
    const { gpu } = canvas;
    const { commands } = gpu;
    const rays = areaOf(rect);
    const held = Math.max(Math.min(this.capacity, mostSlots(canvas, store)), leastCapacity);
    const capacity = onlyCount ? 0 : held;
    const memory = memoryFor(canvas, store, held);
    const withCapacity = (slots: number): Resources => ({
      ...resourcesFor(canvas, rect),
      ...memory,
      slots: new Uniforms().integers(slots, Math.floor(slots / interleaved(rays))),
    });
    const resources = withCapacity(capacity);

    clearStatus(gpu);
    for (const buffer of [memory.heads, memory.counts]) commands.encoder.clearBuffer(buffer, 0, 4 * rays);
    if (store.countsFirst) {
      await drawFragments(canvas, rect, store, withCapacity(0));
      await sumPrefixes(gpu, rays, resources);
    }
    if (!(store.countsFirst && onlyCount)) await drawFragments(canvas, rect, store, resources);
    commands.dispatch(
      await gpu.programs.compute({ root: 'abuffer/census', ...storeSpec(store) }),
      resources,
      rays / 64,
    );
    const census = await readStatus(gpu);
    const { fragments, deepest } = census;
    // Another store's census tells no pages, but each list has at most one that is not full.
    const lists = census.classSizes.reduce((sum, size) => sum + size);
    const pages = store === STORES.paged ? census.allocated : Math.floor(fragments / PAGE) + lists;
    const load = { rays, fragments, deepest, pages };
    return { store, census, load, resources, capacity };
  }
}

async function drawFragments(canvas: Canvas, rect: Rect, store: Store, resources: Resources): Promise<void> {
  const { transparent, opaque } = canvas.prepared;
  const conditions = { filling: true, opaque: opaque.length > 0 };
  await visitFragments(canvas, transparent, rect, { spec: { ...storeSpec(store), conditions }, resources });
  await traceVolumes(canvas, rect, storeSpec(store), resources);
}

function isWhole({ store, load, capacity, census }: Lists): boolean {
  return store.slotsFor(load) <= capacity && !census.spoilt;
}

/** The fragments of each ray of the tile. */
export function readCounts(commands: Commands, { resources, load }: Lists): Promise<Uint32Array> {
  return commands.read(resources.counts as GPUBuffer, load.rays);
}

function wholeRows(slots: number): number {
  return ROW * Math.ceil(slots / ROW);
}

function deviceSlots({ gpu: { device } }: Canvas, store: Store): number {
  return Math.min(store.mostSlots, maxTexels(device));
}

function mostSlots(canvas: Canvas, store: Store): number {
  const budget = (canvas.settings.memory.fragments * 1e6) / slotBytes(store);
  return ROW * Math.max(1, Math.floor(Math.min(budget, deviceSlots(canvas, store)) / ROW));
}

function memoryFor(canvas: Canvas, store: Store, slots: number): Resources & Record<'heads' | 'counts', GPUBuffer> {
  const { scratch } = canvas.gpu;
  const [width, height] = canvas.page.targetSize;
  const perRay = (name: string, words = 1): GPUBuffer => scratch.buffer(name, 4 * words * width * height);
  return {
    pool: scratch.texture('pool', rowsFor(slots), 'rgba32uint', READABLE | TEXTURE.copySource),
    order: scratch.texture('order', rowsFor(slots), 'r32uint', READABLE),
    links: scratch.texture('links', rowsFor((slots * store.linkBytes) / 4), 'r32uint', READABLE),
    heads: perRay('heads'),
    counts: perRay('counts'),
    runStarts: perRay('runStarts'),
    ranks: perRay('ranks'),
    queue: perRay('queue'),
    progress: perRay('progress', PROGRESS_WORDS),
  };
}
