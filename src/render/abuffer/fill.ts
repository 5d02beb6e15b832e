import { checkLimit } from '../../data/limits.ts';
import type { Commands, Resources } from '../../gpu/commands.ts';
import { maxTexels, READABLE, ROW, rowsFor } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { areaOf, type Rect, wholeOf } from '../pages.ts';
import { clearStatus, readStatus, type Status } from '../status.ts';
import { drawTransparent } from '../surfaces/rasterize.ts';
import { sumPrefixes } from './stores/prefix.ts';
import { interleaved, type Load, STORES, type Store, slotBytes, storeSpec } from './stores/stores.ts';
import { chooseStore } from './strategy.ts';
import { splitTile } from './tiles.ts';

const FIRST_CAPACITY = 2 ** 21;
/** Room for the next frames of a moving camera. */
const HEADROOM = 1.3;
/** Words of the `Progress` struct in `lists.wesl`. */
const PROGRESS_WORDS = 8;

/** The fragments of one tile, stored and counted. They hold until the next tile is filled. */
export interface Lists {
  readonly store: Store;
  readonly census: Status;
  readonly load: Load;
  readonly resources: Resources;
}

export interface Tile {
  readonly rect: Rect;
  /** Undefined where the scene has no transparent surfaces. */
  readonly lists?: Lists;
}

/** The A-buffer's global memory. It grows as far as its budget, and past that it tiles the page. */
export class FragmentPool {
  private capacity = FIRST_CAPACITY;
  /** Of the latest whole page: the best guess at the next. */
  private forecast?: Load;

  /** Every ray of the page lies in one tile, with all of its fragments. */
  async *fill(canvas: Canvas): AsyncGenerator<Tile> {
    const rect = wholeOf(canvas.page);
    if (!canvas.prepared.transparent.length) {
      yield { rect };
      return;
    }
    const fits = (store: Store, load: Load): boolean => store.slotsFor(load) <= mostSlots(canvas, store);
    const store = chooseStore(canvas.settings, canvas.gpu.tuning, this.forecast, fits);
    // Storing is wasted on a page that will have to be tiled, so that one is only counted.
    const lists = await this.fillOnce(canvas, rect, store, this.forecast && !fits(store, this.forecast));
    this.forecast = lists.load;
    yield* this.complete(canvas, rect, lists);
  }

  /** Yields the tile as it is if nothing was lost, and otherwise fills it again: in a larger pool, or in parts. */
  private async *complete(canvas: Canvas, rect: Rect, lists: Lists & { capacity: number }): AsyncGenerator<Tile> {
    const needed = lists.store.slotsFor(lists.load);
    if (needed <= lists.capacity && !lists.census.spoilt) {
      yield { rect, lists };
      return;
    }
    // Plain linked lists bear any number of fragments that arrive at one ray at once.
    const store = lists.census.spoilt ? STORES.ppll : lists.store;
    const most = mostSlots(canvas, store);
    let parts = [rect];
    if (needed > most && areaOf(rect) > 1) {
      const counts = await readCounts(canvas.gpu.commands, lists);
      parts = splitTile(rect, counts, (load) => store.slotsFor(load) <= most);
    }
    this.capacity = Math.max(this.capacity, Math.min(wholeRows(needed * HEADROOM), most));
    // One ray cannot be cut up, so it may pass the budget.
    const least = areaOf(rect) === 1 ? wholeRows(needed * HEADROOM) : 0;
    checkLimit('layers', 'fragment slots for one ray', least, deviceSlots(canvas, store));
    for (const part of parts)
      yield* this.complete(canvas, part, await this.fillOnce(canvas, part, store, false, least));
  }

  private async fillOnce(
    canvas: Canvas,
    rect: Rect,
    store: Store,
    onlyCount = false,
    leastCapacity = 0,
  ): Promise<Lists & { capacity: number }> {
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
      await drawTransparent(canvas, rect, storeSpec(store), withCapacity(0));
      await sumPrefixes(gpu, rays, resources);
    }
    if (!(store.countsFirst && onlyCount)) await drawTransparent(canvas, rect, storeSpec(store), resources);
    commands.dispatch(
      await gpu.programs.compute({ root: 'abuffer/census', ...storeSpec(store) }),
      resources,
      rays / 64,
    );
    const census = await readStatus(gpu);
    const { fragments, deepest } = census;
    const load = { rays, fragments, deepest, pages: store === STORES.paged ? census.allocated : fragments };
    return { store, census, load, resources, capacity };
  }
}

/** The fragments of each ray of the tile. */
export function readCounts(commands: Commands, { resources, load }: Lists): Promise<Uint32Array> {
  return commands.read(resources.counts as GPUBuffer, load.rays);
}

function wholeRows(slots: number): number {
  return ROW * Math.ceil(slots / ROW);
}

function deviceSlots({ gpu: { device } }: Canvas, store: Store): number {
  return Math.min(store.mostSlots, maxTexels(device), device.limits.maxStorageBufferBindingSize / store.linkBytes);
}

function mostSlots(canvas: Canvas, store: Store): number {
  const budget = (canvas.settings.memory.fragments * 1e6) / slotBytes(store, canvas.prepared.media.length > 0);
  return ROW * Math.max(1, Math.floor(Math.min(budget, deviceSlots(canvas, store)) / ROW));
}

function memoryFor(canvas: Canvas, store: Store, slots: number): Resources & Record<'heads' | 'counts', GPUBuffer> {
  const { scratch } = canvas.gpu;
  const [width, height] = canvas.page.targetSize;
  const perRay = (name: string, words = 1): GPUBuffer => scratch.buffer(name, 4 * words * width * height);
  return {
    pool: scratch.texture('pool', rowsFor(slots), 'rgba32uint', READABLE),
    order: scratch.texture('order', rowsFor(canvas.prepared.media.length ? slots : 0), 'r32uint', READABLE),
    links: scratch.buffer('links', slots * store.linkBytes),
    heads: perRay('heads'),
    counts: perRay('counts'),
    runStarts: perRay('runStarts'),
    ranks: perRay('ranks'),
    queue: perRay('queue'),
    progress: perRay('progress', PROGRESS_WORDS),
  };
}
