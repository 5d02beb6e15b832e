// The page's texture of rays' light, as `main.wesl` packs it.
import { READABLE } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Canvas } from '../canvas.ts';
import type { Rect } from '../pages.ts';

/** A ray's light before it meets anything. */
export const CLEAR_RADIANCE = [0, 0xffff0000, 0, 0];

export function radianceOf({ gpu, page }: Canvas): GPUTextureView {
  const usage = READABLE | TEXTURE.attachment | TEXTURE.copyTarget;
  return gpu.scratch.texture('radiance', page.targetSize, 'rgba32uint', usage);
}

/** For previews, in which the tiles that are not yet drawn must show the background. */
export function clearRadiance(canvas: Canvas): void {
  const view = radianceOf(canvas);
  const colorAttachments = [{ view, clearValue: CLEAR_RADIANCE, loadOp: 'clear', storeOp: 'store' } as const];
  canvas.gpu.commands.encoder.beginRenderPass({ colorAttachments }).end();
}

export function writeRadiance(canvas: Canvas, { x, y, width, height }: Rect, texels: Uint32Array<ArrayBuffer>): void {
  const { device, scratch, commands } = canvas.gpu;
  radianceOf(canvas);
  // A write to the queue would overtake what is only recorded.
  commands.submit();
  const target = { texture: scratch.held('radiance'), origin: [x, y] };
  device.queue.writeTexture(target, texels, { bytesPerRow: 16 * width }, [width, height]);
}
