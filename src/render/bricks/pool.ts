import type { Gpu } from '../../gpu/gpu.ts';
import { scale, type Vec3 } from '../../math/vec3.ts';
import type { Encoding } from '../media/voxels/encoding.ts';
import { createVoxels, type Packing } from '../media/voxels/packing.ts';
import type { Voxels } from '../media/voxels/quads.ts';
import { type BrickShape, edgeOf } from './layout.ts';

const MOST_BYTES = 2 ** 31 - 2 ** 24;
const FIRST_BYTES = 2 ** 25;

/** What the bricks of a pool have in common. */
export interface BrickFormat {
  readonly shape: BrickShape;
  readonly bytes: Encoding['bytes'];
  readonly packing: Packing;
}

/** In voxels. */
export function slotSideOf({ shape, packing: { alignment } }: BrickFormat): number {
  return alignment * Math.ceil(edgeOf(shape) / alignment);
}

export function brickBytes(format: BrickFormat): number {
  return format.packing.copies * format.bytes * slotSideOf(format) ** 3;
}

/** One texture of slots for bricks of one format. It grows, layer by layer of slots, as they fill. */
export class BrickPool {
  /** The number of its first slot among those of all pools. */
  readonly firstSlot: number;
  readonly slots: number;
  /** Slots along x and y. */
  readonly across: number;
  readonly brickBytes: number;
  /** The id of the brick in each slot that has been filled, and the pass in which it was last used. */
  readonly owners: number[] = [];
  readonly lastUsed: number[] = [];
  readonly format: BrickFormat;
  private readonly gpu: Gpu;
  private texture: GPUTexture;
  /** The slots that the texture has so far. */
  private allocated = 0;

  /** Has `least` slots or more, and beyond those no more than `wanted`. */
  constructor(gpu: Gpu, format: BrickFormat, firstSlot: number, least: number, wanted: number) {
    this.gpu = gpu;
    this.format = format;
    this.firstSlot = firstSlot;
    this.brickBytes = brickBytes(format);
    const along = Math.floor(format.packing.longestSide(gpu.device.limits, format.bytes) / slotSideOf(format));
    const slots = Math.max(least, Math.floor(Math.min(wanted, MOST_BYTES / this.brickBytes, along ** 3)));
    this.across = Math.ceil(Math.sqrt(slots / along));
    const layer = this.across ** 2;
    this.slots = layer * Math.max(Math.floor(slots / layer), Math.ceil(least / layer));
    this.texture = this.allocate(Math.min(this.slots, FIRST_BYTES / this.brickBytes));
  }

  /** Of its texture in shaders. */
  get name(): string {
    return `bricks${this.format.bytes}`;
  }

  get view(): GPUTextureView {
    return this.texture.createView();
  }

  /** A slot that was never filled, or else the least recently used one, if that was before `pass`. */
  vacancy(pass: number): number | undefined {
    if (this.owners.length < this.slots) return this.owners.length;
    let oldest = 0;
    for (let slot = 1; slot < this.slots; slot++) if (this.lastUsed[slot] < this.lastUsed[oldest]) oldest = slot;
    return this.lastUsed[oldest] < pass ? oldest : undefined;
  }

  /** How many bricks could be placed over none that was used in `pass` or later. */
  room(pass: number): number {
    return this.slots - this.lastUsed.filter((used) => used >= pass).length;
  }

  /** As the page table has it. */
  entryOf(slot: number): number {
    const [x, y, z] = this.placeOf(slot);
    return x | (y << 10) | (z << 20);
  }

  write(slot: number, voxels: Voxels, encoding: Encoding): void {
    if (slot >= this.allocated) this.grow(Math.min(2 * (slot + 1), this.slots));
    const origin = scale(this.placeOf(slot), slotSideOf(this.format));
    const box = { texture: this.texture, origin, size: voxels.dims, first: 0 };
    this.format.packing.write(this.gpu.device, box, voxels, encoding);
  }

  destroy(): void {
    this.texture.destroy();
  }

  private placeOf(slot: number): Vec3 {
    return [slot % this.across, Math.floor(slot / this.across) % this.across, Math.floor(slot / this.across ** 2)];
  }

  private grow(slots: number): void {
    const old = this.texture;
    this.texture = this.allocate(slots);
    const { commands } = this.gpu;
    commands.encoder.copyTextureToTexture({ texture: old }, { texture: this.texture }, [
      old.width,
      old.height,
      old.depthOrArrayLayers,
    ]);
    commands.submit();
    old.destroy();
  }

  private allocate(slots: number): GPUTexture {
    const { across, format } = this;
    const layers = Math.ceil(slots / across ** 2);
    this.allocated = layers * across ** 2;
    const size = scale([across, across, layers], slotSideOf(format));
    return createVoxels(this.gpu.device, 'bricks', format.packing, format.bytes, size);
  }
}
