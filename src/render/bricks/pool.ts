import type { Gpu } from '../../gpu/gpu.ts';
import { READABLE, type TexelFormat } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Encoding } from '../media/voxels/encoding.ts';
import { COPIES, formatOf, type Packing, texelsFor, writeVoxels } from '../media/voxels/packing.ts';
import type { Voxels } from '../media/voxels/quads.ts';
import { type BrickShape, edgeOf } from './layout.ts';

const MOST_BYTES = 2 ** 31 - 2 ** 24;
const FIRST_BYTES = 2 ** 25;

/** What the bricks of a pool have in common. */
export interface BrickFormat {
  readonly shape: BrickShape;
  readonly bytes: Encoding['bytes'];
  readonly packing: Exclude<Packing, 'compact'>;
}

export function brickBytes({ shape, bytes, packing }: BrickFormat): number {
  return COPIES[packing] * bytes * edgeOf(shape) ** 3;
}

/** One 3-D texture of slots for bricks of one format. It grows, layer by layer of slots, as they fill. */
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
  /** In texels. */
  private readonly slotSize: Vec3;
  private texture: GPUTexture;

  /** Has `least` slots or more, and beyond those no more than `wanted`. */
  constructor(gpu: Gpu, format: BrickFormat, firstSlot: number, least: number, wanted: number) {
    this.gpu = gpu;
    this.format = format;
    const edge = edgeOf(format.shape);
    this.slotSize = texelsFor(format.packing, format.bytes, [edge, edge, edge]);
    this.firstSlot = firstSlot;
    this.brickBytes = brickBytes(format);
    const along = Math.floor(gpu.device.limits.maxTextureDimension3D / this.slotSize[0]);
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

  get texelFormat(): TexelFormat {
    return formatOf(this.format.packing, this.format.bytes);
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
    const origin = this.placeOf(slot).map((index, axis) => index * this.slotSize[axis]);
    if (origin[2] >= this.texture.depthOrArrayLayers) this.grow(Math.min(2 * (slot + 1), this.slots));
    const box = { texture: this.texture, origin, size: this.slotSize, first: 0 };
    writeVoxels(this.gpu.device, this.format.packing, box, voxels, encoding);
  }

  destroy(): void {
    this.texture.destroy();
  }

  private placeOf(slot: number): number[] {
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
    return this.gpu.device.createTexture({
      label: 'bricks',
      dimension: '3d',
      size: [this.across, this.across, Math.ceil(slots / this.across ** 2)].map(
        (count, axis) => count * this.slotSize[axis],
      ),
      format: this.texelFormat,
      usage: READABLE | TEXTURE.copyTarget | TEXTURE.copySource,
    });
  }
}
