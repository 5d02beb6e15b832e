import type { Resources } from '../../gpu/commands.ts';
import type { ShaderSpec } from '../../gpu/linker.ts';
import type { RenderState } from '../../gpu/programs.ts';
import { READABLE } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { type Rect, wholeOf } from '../pages.ts';
import type { Surface } from './surface.ts';

const DEPTH_FORMAT = 'depth32float';
/** A fragment of no opacity, at the depth that `view.wesl` calls FAR. */
const NOTHING = [new Uint32Array(Float32Array.of(1e30).buffer)[0], 0, 0, 0];

/** llvmpipe sets up triangles faster than it fills them, and queues gigabytes. So it gets this many at a time. */
const SOFTWARE_ROUND = 2 ** 18;

/** How surfaces are drawn. */
export interface Pass {
  /** Added to each surface's own. */
  readonly spec?: Partial<ShaderSpec>;
  readonly resources?: Resources;
  /** Without one, fragments have only what their shader writes to storage. */
  readonly target?: { readonly attachment: GPURenderPassColorAttachment; readonly state: GPUColorTargetState };
  /** Whether only the nearest fragment counts. Otherwise the depth buffer is attached only because a pass needs one. */
  readonly nearest?: boolean;
}

/** Gives the texture that holds each ray's nearest opaque fragment, if the scene has opaque surfaces. */
export async function drawOpaque(canvas: Canvas): Promise<GPUTextureView | undefined> {
  const { gpu, page, prepared } = canvas;
  if (!prepared.opaque.length) return undefined;
  const view = gpu.scratch.texture('opaque', page.targetSize, 'rgba32uint', READABLE | TEXTURE.attachment);
  const attachment: GPURenderPassColorAttachment = { view, clearValue: NOTHING, loadOp: 'clear', storeOp: 'store' };
  await rasterize(canvas, prepared.opaque, wholeOf(page), {
    target: { attachment, state: { format: 'rgba32uint' } },
    nearest: true,
  });
  return view;
}

export async function rasterize(canvas: Canvas, surfaces: readonly Surface[], tile: Rect, how: Pass): Promise<void> {
  const { spec, resources, target } = how;
  const { gpu, page, view } = canvas;
  const programs = [];
  for (const surface of surfaces)
    programs.push(await gpu.programs.render(specOf(canvas, surface, spec), stateOf(surface, how)));
  const shared = { ...resourcesFor(canvas, tile), ...resources };
  const depth = gpu.scratch.texture(canvas.depthName ?? 'depth', page.targetSize, DEPTH_FORMAT, TEXTURE.attachment);
  const rounds = roundsOf(surfaces, gpu.tuning.software ? SOFTWARE_ROUND : Infinity);
  let queued: Promise<unknown> | undefined;
  for (const [number, round] of rounds.entries()) {
    const isLast = number + 1 === rounds.length;
    const pass = gpu.commands.encoder.beginRenderPass({
      colorAttachments: target ? [number ? { ...target.attachment, loadOp: 'load' } : target.attachment] : [],
      depthStencilAttachment: {
        view: depth,
        depthClearValue: 1,
        depthLoadOp: number ? 'load' : 'clear',
        depthStoreOp: isLast ? 'discard' : 'store',
      },
    });
    pass.setScissorRect(tile.x, tile.y, tile.width, tile.height);
    for (const index of round) {
      const surface = surfaces[index];
      const own = { ...surface.resources, surface: surface.uniforms(view) };
      pass.setPipeline(programs[index].pipeline);
      pass.setBindGroup(0, gpu.commands.bind(programs[index], { ...shared, ...own }));
      surface.draw(pass);
    }
    pass.end();
    if (isLast) break;
    // The driver fills the pixels of one round while it sets up the next.
    const earlier = queued;
    queued = gpu.commands.finish().catch(() => undefined);
    await earlier;
  }
  // Dawn's OpenGL back end sets a memory barrier after a dispatch and none after a draw. Without this empty dispatch,
  // the next one would read the lists while fragments are still arriving.
  gpu.commands.dispatch(await gpu.programs.compute({ root: 'barrier' }), {}, 1);
}

export function specOf({ prepared, illumination }: Canvas, surface: Surface, added: Pass['spec'] = {}): ShaderSpec {
  return {
    root: added.root ?? surface.root,
    implementations: { ...surface.implementations, ...added.implementations },
    generated: { ...prepared.readers, ...surface.generated },
    conditions: { ...surface.conditions, ...added.conditions, ...illumination?.conditions },
    constants: { ...added.constants, ...illumination?.constants, CLIP_PLANES: surface.clipPlanes },
  };
}

/** The surfaces' numbers, in runs of about `most` triangles. */
function roundsOf(surfaces: readonly Surface[], most: number): number[][] {
  const rounds: number[][] = [[]];
  let load = 0;
  for (const [index, { triangles }] of surfaces.entries()) {
    if (load >= most) {
      rounds.push([]);
      load = 0;
    }
    rounds[rounds.length - 1].push(index);
    load += triangles;
  }
  return rounds;
}

/** Surfaces are drawn in the order of their keys, so the strict test leaves the earlier one in front at a tie. */
function stateOf({ buffers, cullMode }: Surface, { target, nearest = false }: Pass): RenderState {
  return {
    buffers,
    targets: target ? [target.state] : [],
    primitive: { cullMode },
    depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: nearest, depthCompare: nearest ? 'less' : 'always' },
  };
}
