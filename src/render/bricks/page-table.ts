import { READABLE, ROW, rowsFor } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';

/** The entry of a brick in which nothing shows. */
export const EMPTY = 0xfffffffe;

const FEWEST_BITS = 12;
const MOST_MOVES = 64;

/**
 * What the device knows of bricks, by id: EMPTY, or a place in a pool. The paper's table has a word for every brick
 * of the volume; this one grows only with the bricks that rays have met. It is a cuckoo table, as `pages.wesl` reads it.
 */
export class PageTable {
  private readonly device: GPUDevice;
  private readonly entries = new Map<number, number>();
  private texture?: GPUTexture;
  private bits = FEWEST_BITS;
  private changed = true;

  constructor(device: GPUDevice) {
    this.device = device;
  }

  get size(): number {
    return this.entries.size;
  }

  get shift(): number {
    return 32 - this.bits;
  }

  has(id: number): boolean {
    return this.entries.has(id);
  }

  set(id: number, entry: number): void {
    this.entries.set(id, entry);
    this.changed = true;
  }

  delete(id: number): void {
    this.changed = this.entries.delete(id) || this.changed;
  }

  deleteWhere(condition: (id: number, entry: number) => boolean): void {
    for (const [id, entry] of this.entries) if (condition(id, entry)) this.delete(id);
  }

  /** Brings the texture up to date, which may change `shift`. */
  upload(): GPUTextureView {
    if (!this.changed && this.texture) return this.texture.createView();
    let words = this.arranged();
    while (!words) {
      this.bits++;
      words = this.arranged();
    }
    const size = rowsFor(2 ** this.bits);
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

  /** Two pairs of id and entry to a texel. Undefined where they do not all find room. */
  private arranged(): Uint32Array<ArrayBuffer> | undefined {
    if (this.entries.size > 2 ** this.bits) return undefined;
    const words = new Uint32Array(4 * 2 ** this.bits);
    for (let [id, entry] of this.entries) {
      for (let moves = 0; id; moves++) {
        if (moves === MOST_MOVES) return undefined;
        const [first, second] = [Math.imul(id, 2654435761), Math.imul(id ^ (id >>> 15), 2246822519)].map(
          (hash) => 4 * (hash >>> this.shift),
        );
        const places = [first, second, first + 2, second + 2];
        const place = places.find((at) => !words[at]) ?? places[(moves + entry) % 4];
        [words[place], words[place + 1], id, entry] = [id, entry, words[place], words[place + 1]];
      }
    }
    return words;
  }
}
