import { READABLE } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { Tile } from '../abuffer/fill.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { linkMedia, mediaResources } from '../media/medium.ts';
import { areaOf } from '../pages.ts';
import { clearStatus, untilFinished } from '../status.ts';

/** The longest runs of the three loops within a round of `march.wesl`. */
const ROUND = { SKIPS: 16, BLENDS: 16, BURST: 2 };
/** Words of its `March` struct. */
const MARCH_WORDS = 8;

export function radianceOf({ gpu, page }: Canvas): GPUTextureView {
  return gpu.scratch.texture('radiance', page.targetSize, 'rgba32uint', READABLE);
}

/** Leaves the light of each ray of the tile in the page's radiance texture. */
export async function composite(canvas: Canvas, { rect, lists }: Tile): Promise<void> {
  const { gpu, prepared, page } = canvas;
  const hasMedia = prepared.media.length > 0;
  const media = hasMedia ? linkMedia(prepared.media) : undefined;
  const loopsInRound = ROUND.SKIPS + ROUND.BLENDS + ROUND.BURST + 2;
  const program = await gpu.programs.compute({
    root: 'composite/main',
    implementations: media?.implementations,
    generated: { ...prepared.readers, ...media?.generated },
    conditions: { media: hasMedia, transparent: Boolean(lists), opaque: Boolean(canvas.opaque) },
    constants: { ...ROUND, ROUNDS: Math.floor(gpu.tuning.workPerDispatch / loopsInRound) },
  });
  const rays = hasMedia ? page.targetSize[0] * page.targetSize[1] : 0;
  const waiting = gpu.scratch.buffer('waiting', 4 * rays);
  const resources = {
    ...lists?.resources,
    ...resourcesFor(canvas, rect),
    ...mediaResources(prepared.media, canvas.view),
    radiance: radianceOf(canvas),
    marches: gpu.scratch.buffer('marches', 4 * MARCH_WORDS * rays),
    waiting,
  };
  clearStatus(gpu);
  if (hasMedia) gpu.commands.encoder.clearBuffer(waiting, 0, 4 * areaOf(rect));
  await untilFinished(gpu, (resumed) => {
    const all = { ...resources, resumed: new Uniforms().integers(Number(resumed)) };
    gpu.commands.dispatch(program, all, rect.width / 8, rect.height / 8);
  });
}
