import { BUFFER } from './usage.ts';

const WORK_BUFFER = BUFFER.storage | BUFFER.copySource | BUFFER.copyTarget;
/** What is left unused for a whole run of so many frames is freed. Drafts and picks come between a viewer's frames. */
export const IDLE_FRAMES = 32;

/**
 * Buffers and textures that frames reuse, by name. One that is replaced loses its contents, and must not be in use
 * by commands that are still unsubmitted.
 */
export class Scratch {
  private readonly device: GPUDevice;
  private readonly buffers = new Map<string, GPUBuffer>();
  private readonly textures = new Map<string, { texture: GPUTexture; view: GPUTextureView }>();
  /** The most bytes that were asked of each buffer in this run of frames. */
  private readonly bytesAsked = new Map<string, number>();
  private readonly texturesAsked = new Set<string>();
  private frames = 0;

  constructor(device: GPUDevice) {
    this.device = device;
  }

  /** At least `size` bytes long. */
  buffer(name: string, size: number, usage: GPUBufferUsageFlags = WORK_BUFFER): GPUBuffer {
    this.bytesAsked.set(name, Math.max(this.bytesAsked.get(name) ?? 0, size, 256));
    const held = this.buffers.get(name);
    if (held && held.size >= size) return held;
    held?.destroy();
    const buffer = this.device.createBuffer({ label: name, size: 256 * Math.ceil(Math.max(size, 1) / 256), usage });
    this.buffers.set(name, buffer);
    return buffer;
  }

  /** Of exactly this size, since a render pass's attachments must agree. */
  texture(
    name: string,
    [width, height]: readonly [number, number],
    format: GPUTextureFormat,
    usage: GPUTextureUsageFlags,
  ): GPUTextureView {
    this.texturesAsked.add(name);
    const held = this.textures.get(name);
    if (held?.texture.width === width && held.texture.height === height) return held.view;
    held?.texture.destroy();
    const texture = this.device.createTexture({ label: name, size: [width, height], format, usage });
    const view = texture.createView();
    this.textures.set(name, { texture, view });
    return view;
  }

  /** The texture that was last asked for under this name. */
  held(name: string): GPUTexture {
    return this.textures.get(name)?.texture as GPUTexture;
  }

  /** Between frames. Frees what they have long left unused, and buffers of which they use less than a quarter. */
  sweep(): void {
    if (++this.frames % IDLE_FRAMES) return;
    for (const [name, buffer] of this.buffers) {
      if (4 * (this.bytesAsked.get(name) ?? 0) >= buffer.size) continue;
      buffer.destroy();
      this.buffers.delete(name);
    }
    for (const [name, { texture }] of this.textures) {
      if (this.texturesAsked.has(name)) continue;
      texture.destroy();
      this.textures.delete(name);
    }
    this.bytesAsked.clear();
    this.texturesAsked.clear();
  }

  destroy(): void {
    for (const buffer of this.buffers.values()) buffer.destroy();
    for (const { texture } of this.textures.values()) texture.destroy();
    this.buffers.clear();
    this.textures.clear();
  }
}
