import type { ChunkCache } from '../../data/chunk-cache.ts';
import type { Resources } from '../../gpu/commands.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import type { View } from '../view.ts';
import { EMPTY } from './page-table.ts';
import { PROBES, type Requests, readRequests, requestBuffer } from './requests.ts';
import type { Residency } from './residency.ts';

/** Bricks that are being read at once. */
const READS_AT_ONCE = 32;
const RECLASSIFY_MS = 10;

export interface BrickStats {
  /** The bricks that rays entered, and their bytes in the pools. */
  readonly workingSet: number;
  readonly workingSetBytes: number;
  readonly poolBytes: number;
  /** Bricks that were uploaded, and bytes of chunks read, as stored. */
  readonly uploaded: number;
  readonly bytesRead: number;
  /** Dispatches until every ray had its bricks. */
  readonly passes: number;
  /** Milliseconds: casting rays, reading their requests back, reading and cutting up chunks, and uploading bricks. */
  readonly stages: Readonly<Record<'cast' | 'requests' | 'read' | 'upload', number>>;
}

/** Serves the rays' requests between the passes of a frame (Fogal and others 2013, figure 2). */
export class Streamer {
  readonly residency: Residency;
  readonly cache: ChunkCache;
  /**
   * Whether rays that fall short should draw on through coarser bricks, and so ask ahead for what lies behind.
   * That only pays while the pools have room for those bricks too.
   */
  looksAhead = true;
  private readonly gpu: Gpu;
  /** Counts on through all frames. It is the clock of the least-recently-used rule. */
  private pass = 0;
  private frame = this.newFrame();

  constructor(gpu: Gpu, residency: Residency, cache: ChunkCache) {
    this.gpu = gpu;
    this.residency = residency;
    this.cache = cache;
  }

  /** The most loop iterations in which all volumes find their bricks at one depth: each level may probe a set. */
  get loopsPerLookUp(): number {
    return this.residency.volumes.reduce((sum, { layout }) => sum + (PROBES + 2) * layout.voxelSizes.length, 0);
  }

  beginFrame(): void {
    this.frame = { ...this.newFrame(), readBefore: this.cache.bytesRead };
    this.looksAhead = true;
    this.residency.forgetEmptyIfCrowded();
  }

  /** Call before the media's parameters are taken, which depend on the page table's size. */
  beginPass(): Resources {
    const { residency, gpu } = this;
    residency.reclassifyFor(RECLASSIFY_MS);
    const requests = requestBuffer(gpu, residency.slots);
    gpu.commands.encoder.clearBuffer(requests);
    const pools = residency.volumes.map(({ pool }) => [pool.name, pool.view]);
    const resources = {
      ...Object.fromEntries(pools),
      requests,
      pageTable: residency.pages.upload(),
      brickSkips: residency.skips.createView(),
    };
    this.pass++;
    this.frame.passes++;
    this.frame.lapStart = performance.now();
    return resources;
  }

  /** Books what the pass used, and gives what its rays asked for. */
  async endPass(): Promise<Requests> {
    this.lap('cast');
    const requests = await readRequests(this.gpu, this.residency.slots);
    for (const pool of this.residency.pools) {
      for (const [slot, id] of pool.owners.entries()) {
        if (!requests.used[pool.firstSlot + slot]) continue;
        pool.lastUsed[slot] = Math.max(pool.lastUsed[slot], this.pass);
        this.frame.workingSet.set(id, pool.brickBytes);
      }
    }
    this.lap('requests');
    return requests;
  }

  stats(): BrickStats {
    const { workingSet, uploaded, passes, stages, readBefore } = this.frame;
    return {
      workingSet: workingSet.size,
      workingSetBytes: [...workingSet.values()].reduce((sum, bytes) => sum + bytes, 0),
      poolBytes: this.residency.pools.reduce((sum, pool) => sum + pool.slots * pool.brickBytes, 0),
      uploaded,
      bytesRead: this.cache.bytesRead - readBefore,
      passes,
      stages,
    };
  }

  /**
   * Bricks that rays wait for may evict any that was not loaded for the next pass. Nearer ones go first, so that a
   * small pool sweeps through the volume once. Bricks that are only expected evict none that this pass used.
   */
  async serve({ leader, awaited, expected }: Requests, view: View): Promise<void> {
    const { residency } = this;
    const next = this.pass + 1;
    this.frame.lapStart = performance.now();
    const nearestFirst = (ids: readonly number[]): number[] =>
      ids
        .map((id) => ({ id, distance: view.distanceTo(residency.volumeOf(id).layout.centreOf(id)) }))
        .sort((a, b) => a.distance - b.distance)
        .map(({ id }) => id);
    for (const id of leader) residency.touch(id, next);
    await this.loadAll([...new Set([...leader, ...nearestFirst(awaited)])], next);
    const allFitted = await this.loadAll(nearestFirst(expected), this.pass);
    this.looksAhead = allFitted && residency.pools.every((pool) => pool.room(this.pass) > 0);
    this.lap('read');
  }

  /** Loads bricks in order for as long as there are slots last used before `spared`. Tells whether all found one. */
  private async loadAll(ids: readonly number[], spared: number): Promise<boolean> {
    const { residency } = this;
    const room = new Map(residency.pools.map((pool) => [pool, pool.room(spared)]));
    const queue = ids.filter((id) => !residency.settle(id)).values();
    let allFitted = true;
    const work = async (): Promise<void> => {
      for (const id of queue) {
        this.gpu.commands.signal?.throwIfAborted();
        const { pool } = residency.volumeOf(id);
        const left = room.get(pool) ?? 0;
        allFitted &&= left > 0;
        if (!left) continue;
        room.set(pool, left - 1);
        if (!(await this.load(id, spared))) room.set(pool, (room.get(pool) ?? 0) + 1);
      }
    };
    // No more reads start than there are slots, so that the requests behind them still get the slots of empty bricks.
    const readers = Math.min(READS_AT_ONCE, Math.max(1, ...room.values()));
    const outcomes = await Promise.allSettled(
      Array.from({ length: readers }, () =>
        work().catch((error) => {
          // The other readers must have stopped before the frame fails.
          Array.from(queue);
          throw error;
        }),
      ),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    return allFitted;
  }

  /** Tells whether the brick took a slot. */
  private async load(id: number, spared: number): Promise<boolean> {
    const volume = this.residency.volumeOf(id);
    const brick = await volume.load(id, this.cache);
    const slot = brick && volume.pool.vacancy(spared);
    if (!brick) this.residency.pages.set(id, EMPTY);
    if (!brick || slot === undefined) return false;
    this.lap('read');
    this.residency.place(id, slot, brick, this.pass + 1);
    this.frame.uploaded++;
    this.lap('upload');
    return true;
  }

  private lap(stage: keyof BrickStats['stages']): void {
    const now = performance.now();
    this.frame.stages[stage] += now - this.frame.lapStart;
    this.frame.lapStart = now;
  }

  private newFrame(): FrameTally {
    const stages = { cast: 0, requests: 0, read: 0, upload: 0 };
    return { workingSet: new Map(), uploaded: 0, passes: 0, stages, lapStart: 0, readBefore: 0 };
  }
}

interface FrameTally {
  readonly workingSet: Map<number, number>;
  readonly stages: Record<keyof BrickStats['stages'], number>;
  readonly readBefore: number;
  uploaded: number;
  passes: number;
  lapStart: number;
}
