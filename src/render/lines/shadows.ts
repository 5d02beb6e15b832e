import { Uniforms } from '../../gpu/uniforms.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Shadows } from '../../scene/surface-layers.ts';
import type { Canvas } from '../canvas.ts';
import { wholeOf } from '../pages.ts';
import { rasterize } from '../surfaces/rasterize.ts';
import type { Surface } from '../surfaces/surface.ts';
import type { LineSurfaces } from './line-surfaces.ts';

const FORMAT = 'rgba16float';
const ADD: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one' };
/** Shadows lie this share of the tubes' radius above their plane, and at least this far in view space. */
const LIFT = 1 / 8;
const LEAST_LIFT = 2 ** -16;

/** Draws a layer's shadows for a page, and gives the surface that puts them on the ground. */
export async function castShadows(canvas: Canvas, { layer, surfaces, number }: LineSurfaces): Promise<Surface> {
  const { gpu, view, page } = canvas;
  const { color, opacity, plane } = layer.shadows as Shadows;
  const row = view.clipRows([plane]).slice(0, 4);
  const [firstKey, keys] = surfaces[0].keys;
  const ground = new Uniforms()
    .floats(...row.map((entry) => (row[3] < 0 ? -entry : entry)))
    .floats(...(color === 'lines' ? [-1, 0, 0] : color), opacity)
    .floats(Math.max((LIFT * layer.radius) / view.unit, LEAST_LIFT))
    .integers(firstKey + keys - 1);
  const darkness = gpu.scratch.texture(
    `darkness ${number}`,
    page.targetSize,
    FORMAT,
    TEXTURE.sampled | TEXTURE.attachment,
  );
  await rasterize(canvas, surfaces, wholeOf(page), {
    // Shadows take the opacity that does not depend on the view, so they stay as they are while the camera moves.
    spec: { root: 'lines/cast', conditions: { aside: true, avoiding: false, colored: color === 'lines' } },
    resources: { ground },
    target: {
      attachment: { view: darkness, loadOp: 'clear', storeOp: 'store' },
      state: { format: FORMAT, blend: { color: ADD, alpha: ADD } },
    },
  });
  return {
    ...surfaces[0],
    root: 'lines/shadow',
    conditions: {},
    generated: {},
    resources: { ground, darkness },
    opaque: false,
    // One fragment a ray should not sway the choice of a resolve.
    opacity: 1,
    clipPlanes: 0,
    scanned: undefined,
    triangles: 1,
    draw: (pass: GPURenderPassEncoder): void => pass.draw(3),
  };
}
