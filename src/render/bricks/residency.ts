import type { Gpu } from '../../gpu/gpu.ts';
import { READABLE, ROW, rowsFor } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Blocks } from '../media/blocks.ts';
import type { Visibility } from '../media/visibility.ts';
import { EMPTY, PageTable } from './page-table.ts';
import type { BrickPool } from './pool.ts';
import { BLOCKS, type BrickedVolume, type LoadedBrick } from './volume.ts';

const SKIP_TEXELS = BLOCKS ** 3 / 4;
/** Past this many entries, the empty bricks are forgotten between frames. Rays ask again for those they still meet. */
const MOST_ENTRIES = 2 ** 18;

/** Which bricks are on the device, and what the page table says of them. */
export class Residency {
  readonly volumes: readonly BrickedVolume[];
  readonly pools: readonly BrickPool[];
  readonly slots: number;
  readonly pages: PageTable;
  readonly skips: GPUTexture;
  private readonly device: GPUDevice;
  private readonly resident = new Map<number, { slot: number; blocks: Blocks }>();
  /** Bricks that have been met, but not yet judged by their volume's present transfer function. */
  private readonly stale = new Set<number>();

  constructor({ device }: Gpu, volumes: readonly BrickedVolume[]) {
    this.device = device;
    this.volumes = volumes;
    this.pools = [...new Set(volumes.map(({ pool }) => pool))];
    this.slots = this.pools.reduce((sum, pool) => sum + pool.slots, 0);
    this.pages = new PageTable(device);
    const size = rowsFor(this.slots * SKIP_TEXELS);
    this.skips = device.createTexture({
      label: 'skips',
      size,
      format: 'rgba32uint',
      usage: READABLE | TEXTURE.copyTarget,
    });
  }

  volumeOf(id: number): BrickedVolume {
    return this.volumes.find((volume) => volume.owns(id)) as BrickedVolume;
  }

  /** Until they are judged anew, the volume's bricks count as missing (Fogal and others 2013, section 3.3). */
  changeVisibility(volume: BrickedVolume, shows: Visibility): void {
    if (volume.shows === shows) return;
    volume.shows = shows;
    this.pages.deleteWhere((id) => volume.owns(id));
    for (const id of this.resident.keys()) if (volume.owns(id)) this.stale.add(id);
    for (const id of volume.learntIds()) this.stale.add(id);
  }

  /** Judges stale bricks for about this long. The rest wait for a later call, or for a ray to ask. */
  reclassifyFor(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    for (const id of this.stale) {
      if (performance.now() > deadline || this.pages.size >= MOST_ENTRIES) return;
      this.settle(id);
    }
  }

  forgetEmptyIfCrowded(): void {
    if (this.pages.size >= MOST_ENTRIES) this.pages.deleteWhere((_, entry) => entry === EMPTY);
  }

  /** Enters the brick in the page table if that takes no voxels, and tells whether it is there. */
  settle(id: number): boolean {
    this.stale.delete(id);
    if (this.pages.has(id)) return true;
    const volume = this.volumeOf(id);
    const held = this.resident.get(id);
    if (volume.knownEmpty(id)) this.pages.set(id, EMPTY);
    else if (held) {
      const texel = (volume.pool.firstSlot + held.slot) * SKIP_TEXELS;
      const target = { texture: this.skips, origin: [texel % ROW, Math.floor(texel / ROW)] };
      this.device.queue.writeTexture(target, held.blocks.skipMap(volume.shows), {}, [SKIP_TEXELS, 1]);
      this.pages.set(id, volume.pool.entryOf(held.slot));
    }
    return this.pages.has(id);
  }

  /** Books the brick as used in `pass`, if it is resident. */
  touch(id: number, pass: number): void {
    const held = this.resident.get(id);
    if (held) this.volumeOf(id).pool.lastUsed[held.slot] = pass;
  }

  /** Evicts what the slot holds. */
  place(id: number, slot: number, { voxels, blocks }: LoadedBrick, pass: number): void {
    const { pool, encoding } = this.volumeOf(id);
    this.resident.delete(pool.owners[slot]);
    this.pages.delete(pool.owners[slot]);
    pool.write(slot, voxels, encoding);
    pool.owners[slot] = id;
    pool.lastUsed[slot] = pass;
    this.resident.set(id, { slot, blocks });
    this.settle(id);
  }

  destroy(): void {
    for (const resource of [...this.pools, this.pages, this.skips]) resource.destroy();
  }
}
