import { LOOP_BUDGET } from '../../gpu/tuning.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { BUFFER } from '../../gpu/usage.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import type { Rect } from '../pages.ts';
import { type Pass, rasterize, specOf } from './rasterize.ts';
import type { ScannedSegments, Surface } from './surface.ts';
import { SEGMENT_INDICES } from './tube-data.ts';

// A software rasteriser sets up triangles on one thread, and shades blocks of 4 × 4 rays, of which a thin tube meets
// few. So there a compute shader, scan.wesl, takes the segments that are small on screen.

const MOST_RAYS = 1024;
const REMAINDER = BUFFER.storage | BUFFER.index | BUFFER.copySource | BUFFER.copyTarget;

/** Runs a pass that has no target, and so may come to the surfaces' fragments in any way and order. */
export async function visitFragments(
  canvas: Canvas,
  surfaces: readonly Surface[],
  tile: Rect,
  pass: Pick<Pass, 'spec' | 'resources'>,
): Promise<void> {
  for (const surface of surfaces) {
    const remainder = surface.scanned && (await scan(canvas, surface, surface.scanned, tile, pass));
    if (remainder) await rasterize(canvas, [remainder], tile, pass);
  }
  const others = surfaces.filter(({ scanned }) => !scanned);
  if (others.length) await rasterize(canvas, others, tile, pass);
}

/** Gives the segments that were too large, if any. They hold until the next scan. */
async function scan(
  canvas: Canvas,
  surface: Surface,
  { indices, ranges, mostRivals }: ScannedSegments,
  tile: Rect,
  { spec, resources }: Pass,
): Promise<Surface | undefined> {
  const { gpu, view, illumination } = canvas;
  const { commands } = gpu;
  const program = await gpu.programs.compute({ ...specOf(canvas, surface, spec), root: 'surfaces/scan' });
  const loopsAtRay = 2 + surface.clipPlanes + mostRivals + (illumination?.loopsAtPoint ?? 0);
  const mostRays = Math.min(MOST_RAYS, LOOP_BUDGET / loopsAtRay);
  // An earlier remainder may be about to be drawn from a smaller buffer.
  commands.submit();
  const remainder = gpu.scratch.buffer('remainder', 4 + indices.size, REMAINDER);
  commands.encoder.clearBuffer(remainder, 0, 4);
  const own = { ...surface.resources, surface: surface.uniforms(view), indices, remainder };
  const shared = { ...resourcesFor(canvas, tile), ...resources, ...own };
  for (const [first, end] of ranges) {
    const scanning = new Uniforms().integers(first, end).floats(mostRays);
    commands.dispatch(program, { ...shared, scanning }, (end - first) / 64);
  }
  const [segments] = await commands.read(remainder, 1);
  if (!segments) return undefined;
  const draw = (pass: GPURenderPassEncoder): void => {
    pass.setIndexBuffer(remainder, 'uint32', 4);
    pass.drawIndexed(SEGMENT_INDICES * segments);
  };
  return { ...surface, triangles: 2 * segments, draw };
}
