import { BUFFER } from './usage.ts';

const WORK_BUFFER = BUFFER.storage | BUFFER.copySource | BUFFER.copyTarget;

/**
 * Buffers and textures that frames reuse, by name. One that is replaced loses its contents, and must not be in use
 * by commands that are still unsubmitted.
 */
export class Scratch {
  private readonly device: GPUDevice;
  private readonly buffers = new Map<string, GPUBuffer>();
  private readonly textures = new Map<string, { texture: GPUTexture; view: GPUTextureView }>();

  constructor(device: GPUDevice) {
    this.device = device;
  }

  /** At least `size` bytes long. */
  buffer(name: string, size: number, usage: GPUBufferUsageFlags = WORK_BUFFER): GPUBuffer {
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

  destroy(): void {
    for (const buffer of this.buffers.values()) buffer.destroy();
    for (const { texture } of this.textures.values()) texture.destroy();
    this.buffers.clear();
    this.textures.clear();
  }
}
