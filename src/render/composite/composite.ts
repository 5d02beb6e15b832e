import { READABLE } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Tile } from '../abuffer/fill.ts';
import { REQUEST_SLOTS } from '../bricks/requests.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { linkMedia, mediaResources } from '../media/medium.ts';
import { clearStatus, untilFinished } from '../status.ts';

/** The longest runs of the three loops within a round of `march.wesl`. */
const ROUND = { SKIPS: 16, BLENDS: 16, BURST: 2 };
/** Words of its `March` struct. */
const MARCH_WORDS = 8;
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
export async function composite(canvas: Canvas, { rect, lists }: Tile, preview?: () => Promise<void>): Promise<void> {
  const { gpu, prepared, page, view, settings } = canvas;
  const { streamer } = prepared;
  const hasMedia = prepared.media.length > 0;
  const media = hasMedia ? linkMedia(prepared.media) : undefined;
  const program = await gpu.programs.compute({
    root: 'composite/main',
    implementations: media?.implementations,
    generated: { ...prepared.readers, ...prepared.brickReaders, ...media?.generated },
    conditions: {
      media: hasMedia,
      streaming: Boolean(streamer),
      transparent: Boolean(lists),
      opaque: Boolean(canvas.opaque),
      rayClasses: hasMedia && settings.view === 'rays',
    },
    constants: {
      ...roundsFor(gpu.tuning.workPerDispatch, streamer?.loopsPerLookUp ?? 0),
      REQUEST_SLOTS: `${REQUEST_SLOTS}u`,
    },
  });
  const rays = hasMedia ? page.targetSize[0] * page.targetSize[1] : 0;
  const queues = ['waiting', 'stillWaiting'].map((name) => gpu.scratch.buffer(name, 4 * rays));
  const resources = {
    ...lists?.resources,
    ...resourcesFor(canvas, rect),
    radiance: radianceOf(canvas),
    marches: gpu.scratch.buffer('marches', 4 * MARCH_WORDS * rays),
  };

  const dispatch = (resumed: number): void => {
    const [waiting, stillWaiting] = queues.reverse();
    const thisRound = new Uniforms().integers(resumed, Number(Boolean(preview || streamer?.looksAhead)));
    const all = {
      ...resources,
      ...streamer?.beginPass(),
      ...mediaResources(prepared.media, view),
      waiting,
      stillWaiting,
      thisRound,
    };
    if (resumed) gpu.commands.dispatch(program, all, resumed / 64);
    else gpu.commands.dispatch(program, all, rect.width / 8, rect.height / 8);
  };
  clearStatus(gpu);
  await untilFinished(gpu, dispatch, async (unfinished) => {
    const requests = await streamer?.endPass();
    if (!unfinished || !requests) return;
    await preview?.();
    await streamer?.serve(requests, view);
  });
}

/** As many rounds as fit the work of a dispatch. Where look-ups loop at length, a round skips less often. */
function roundsFor(work: number, loopsPerLookUp: number): typeof ROUND & { ROUNDS: number } {
  const rest = ROUND.BLENDS + ROUND.BURST + 2;
  const skips = Math.max(1, Math.min(ROUND.SKIPS, Math.floor(work / 128 / (loopsPerLookUp + 1))));
  return { ...ROUND, SKIPS: skips, ROUNDS: Math.max(2, Math.floor(work / (skips * (loopsPerLookUp + 1) + rest))) };
}
