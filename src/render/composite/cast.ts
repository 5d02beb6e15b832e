import type { Resources } from '../../gpu/commands.ts';
import type { ShaderSpec } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { REQUEST_SLOTS } from '../bricks/requests.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { linkMedia, type Medium, mediaResources } from '../media/medium.ts';
import type { Rect } from '../pages.ts';
import { untilFinished } from '../status.ts';

/** The longest runs of the three loops within a round of `march.wesl`. */
const ROUND = { SKIPS: 16, BLENDS: 16, BURST: 2 };
/** Words of its `March` struct. */
const MARCH_WORDS = 8;

/** A shader that marches through media, on the rays that `rays.wesl` deals out. */
export interface Cast {
  readonly spec: ShaderSpec;
  readonly media: readonly Medium[];
  readonly resources: Resources;
  /** Called after each dispatch that leaves rays waiting for bricks. */
  readonly preview?: () => Promise<void>;
}

/** Dispatches until every ray of the tile is finished, and between dispatches loads the bricks that they ask for. */
export async function castRays(canvas: Canvas, rect: Rect, { spec, media, resources, preview }: Cast): Promise<void> {
  const { gpu, prepared, page, view } = canvas;
  const linked = linkMedia(media);
  const streamer = linked.bricked ? prepared.streamer : undefined;
  const loopsInRound = media.reduce((sum, medium) => sum + medium.loopsInRound, 0);
  const program = await gpu.programs.compute({
    root: spec.root,
    implementations: { ...spec.implementations, ...linked.implementations },
    generated: { ...prepared.readers, ...(streamer && prepared.brickReaders), ...linked.generated },
    conditions: { ...spec.conditions, streaming: Boolean(streamer), opaque: Boolean(canvas.opaque) },
    constants: {
      ...spec.constants,
      ...roundsFor(gpu.tuning.workPerDispatch, streamer?.loopsPerLookUp ?? 0, loopsInRound),
      REQUEST_SLOTS: `${REQUEST_SLOTS}u`,
    },
  });
  const rays = media.length ? page.targetSize[0] * page.targetSize[1] : 0;
  const queues = ['waiting', 'stillWaiting'].map((name) => gpu.scratch.buffer(name, 4 * rays));
  const marches = gpu.scratch.buffer('marches', 4 * MARCH_WORDS * rays);

  const dispatch = (resumed: number): void => {
    const [waiting, stillWaiting] = queues.reverse();
    const thisRound = new Uniforms().integers(resumed, Number(Boolean(preview || streamer?.looksAhead)));
    const bricks = streamer?.beginPass();
    const own = { marches, waiting, stillWaiting, thisRound };
    const all = { ...resources, ...resourcesFor(canvas, rect), ...bricks, ...mediaResources(media, view), ...own };
    if (resumed) gpu.commands.dispatch(program, all, resumed / 64);
    else gpu.commands.dispatch(program, all, rect.width / 8, rect.height / 8);
  };
  await untilFinished(gpu, dispatch, async (unfinished) => {
    const requests = await streamer?.endPass();
    if (!unfinished || !requests) return;
    await preview?.();
    await streamer?.serve(requests, view);
  });
}

/** As many rounds as fit the work of a dispatch. Where look-ups loop at length, a round skips less often. */
function roundsFor(work: number, loopsPerLookUp: number, loopsOfMedia: number): typeof ROUND & { ROUNDS: number } {
  const rest = ROUND.BLENDS + ROUND.BURST + 2 + loopsOfMedia;
  const skips = Math.max(1, Math.min(ROUND.SKIPS, Math.floor(work / 128 / (loopsPerLookUp + 1))));
  return { ...ROUND, SKIPS: skips, ROUNDS: Math.max(2, Math.floor(work / (skips * (loopsPerLookUp + 1) + rest))) };
}
