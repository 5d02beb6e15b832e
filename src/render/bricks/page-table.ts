import { READABLE, ROW, rowsFor } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import { hashTable } from '../hashing.ts';

/** The entry of a brick in which nothing shows. */
export const EMPTY = 0xfffffffe;

/** One whole row of a texture. */
const FEWEST_BITS = 12;

/**
 * What the device knows of bricks, by id: EMPTY, or a place in a pool. The paper's table has a word for every brick
 * of the volume; this one grows only with the bricks that rays have met.
 */
export class PageTable {
  shift = 32 - FEWEST_BITS;
  private readonly device: GPUDevice;
  private readonly entries = new Map<number, number>();
  private texture?: GPUTexture;
  private changed = true;

  constructor(device: GPUDevice) {
    this.device = device;
  }

  get size(): number {
    return this.entries.size;
  }

  has(id: number): boolean {
    return this.entries.has(id);
  }

  set(id: number, entry: number): void {
    this.entries.set(id, ~entry >>> 0);
    this.changed = true;
  }

  delete(id: number): void {
    this.changed = this.entries.delete(id) || this.changed;
  }

  deleteWhere(condition: (id: number, entry: number) => boolean): void {
    for (const [id, entry] of this.entries) if (condition(id, ~entry >>> 0)) this.delete(id);
  }

  /** Brings the texture up to date, which may change `shift`. */
  upload(): GPUTextureView {
    if (!this.changed && this.texture) return this.texture.createView();
    const { words, shift } = hashTable(this.entries, 32 - this.shift);
    this.shift = shift;
    const size = rowsFor(words.length / 4);
    if (this.texture?.height !== size[1]) {
      this.texture?.destroy();
      this.texture = this.device.createTexture({
        label: 'pages',
        size,
        format: 'rgba32uint',
        usage: READABLE | TEXTURE.copyTarget,
      });
    }
    this.device.queue.writeTexture({ texture: this.texture }, words, { bytesPerRow: 16 * ROW }, size);
    this.changed = false;
    return this.texture.createView();
  }

  destroy(): void {
    this.texture?.destroy();
  }
}
