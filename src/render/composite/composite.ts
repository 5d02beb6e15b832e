import { READABLE } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Tile } from '../abuffer/fill.ts';
import type { Canvas } from '../canvas.ts';
import { clearStatus } from '../status.ts';
import { castRays } from './cast.ts';

/** A ray's light before it meets anything, as `main.wesl` packs it. */
const CLEAR = [0, 0xffff0000, 0, 0];

export function radianceOf({ gpu, page }: Canvas): GPUTextureView {
  return gpu.scratch.texture('radiance', page.targetSize, 'rgba32uint', READABLE | TEXTURE.attachment);
}

/** For previews, in which the tiles that are not yet drawn must show the background. */
export function clearRadiance(canvas: Canvas): void {
  const view = radianceOf(canvas);
  const colorAttachments = [{ view, clearValue: CLEAR, loadOp: 'clear', storeOp: 'store' } as const];
  canvas.gpu.commands.encoder.beginRenderPass({ colorAttachments }).end();
}

/** Leaves the light of each ray of the tile in the page's radiance texture. `preview` is called while bricks load. */
export function composite(canvas: Canvas, { rect, lists }: Tile, preview?: () => Promise<void>): Promise<void> {
  const { media } = canvas.prepared;
  const rayClasses = media.length > 0 && canvas.settings.view === 'rays';
  const spec = {
    root: 'composite/main',
    conditions: { media: media.length > 0, transparent: Boolean(lists), rayClasses },
  };
  clearStatus(canvas.gpu);
  return castRays(canvas, rect, {
    spec,
    media,
    resources: { ...lists?.resources, radiance: radianceOf(canvas) },
    preview,
  });
}
