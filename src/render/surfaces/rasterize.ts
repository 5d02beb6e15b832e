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

/** Gives the texture that holds each ray's nearest opaque fragment, if the scene has opaque surfaces. */
export async function drawOpaque(canvas: Canvas): Promise<GPUTextureView | undefined> {
  const { gpu, page, prepared } = canvas;
  if (!prepared.opaque.length) return undefined;
  const view = gpu.scratch.texture('opaque', page.targetSize, 'rgba32uint', READABLE | TEXTURE.attachment);
  const target: GPURenderPassColorAttachment = { view, clearValue: NOTHING, loadOp: 'clear', storeOp: 'store' };
  await rasterize(canvas, prepared.opaque, wholeOf(page), {}, {}, target);
  return view;
}

/** `store` names the store's modules and constants. */
export function drawTransparent(
  canvas: Canvas,
  tile: Rect,
  store: Partial<ShaderSpec>,
  resources: Resources,
): Promise<void> {
  return rasterize(canvas, canvas.prepared.transparent, tile, store, resources);
}

/** Without a target, fragments go to the store. The depth buffer is then attached only because a pass needs one. */
async function rasterize(
  canvas: Canvas,
  surfaces: readonly Surface[],
  tile: Rect,
  store: Partial<ShaderSpec>,
  resources: Resources,
  target?: GPURenderPassColorAttachment,
): Promise<void> {
  const { gpu, page, view, prepared } = canvas;
  const programs = [];
  for (const surface of surfaces) {
    const spec: ShaderSpec = {
      root: surface.root,
      implementations: store.implementations,
      generated: { ...prepared.readers, ...surface.generated },
      conditions: { ...surface.conditions, filling: !target, opaque: !target && prepared.opaque.length > 0 },
      constants: { ...store.constants, CLIP_PLANES: surface.clipPlanes },
    };
    programs.push(await gpu.programs.render(spec, stateOf(surface, Boolean(target))));
  }
  const shared = { ...resourcesFor(canvas, tile), ...resources };
  const depth = gpu.scratch.texture('depth', page.targetSize, DEPTH_FORMAT, TEXTURE.attachment);
  const pass = gpu.commands.encoder.beginRenderPass({
    colorAttachments: target ? [target] : [],
    depthStencilAttachment: { view: depth, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'discard' },
  });
  pass.setScissorRect(tile.x, tile.y, tile.width, tile.height);
  for (const [index, surface] of surfaces.entries()) {
    const own = { ...surface.resources, surface: surface.uniforms(view) };
    pass.setPipeline(programs[index].pipeline);
    pass.setBindGroup(0, gpu.commands.bind(programs[index], { ...shared, ...own }));
    surface.draw(pass);
  }
  pass.end();
  // Dawn's OpenGL back end sets a memory barrier after a dispatch and none after a draw. Without this empty dispatch,
  // the next one would read the lists while fragments are still arriving.
  gpu.commands.dispatch(await gpu.programs.compute({ root: 'barrier' }), {}, 1);
}

/** Surfaces are drawn in the order of their keys, so the strict test leaves the earlier one in front at a tie. */
function stateOf({ buffers, cullMode }: Surface, opaque: boolean): RenderState {
  return {
    buffers,
    targets: opaque ? [{ format: 'rgba32uint' }] : [],
    primitive: { cullMode },
    depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: opaque, depthCompare: opaque ? 'less' : 'always' },
  };
}
