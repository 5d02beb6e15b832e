import type { Resources } from '../../gpu/commands.ts';
import type { ShaderSpec } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { REQUEST_SLOTS } from '../bricks/requests.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { type LinkedMedia, linkMedia, type Medium, mediaResources, ROUND } from '../media/medium.ts';
import { areaOf, type Rect } from '../pages.ts';
import { type Status, untilFinished } from '../status.ts';
import { SQUARE_RAYS, SQUARE_SIDE, squaresIn, strideThrough } from './squares.ts';

/** In the place of `BURST`, where matter is sparse and a ray should soon look for empty space again. */
const SHORT_BURST = 2;
/** The longest run of the loop in which a ray that has ended lets its media settle. */
const SETTLINGS = 64;
/** In a round: the points that one medium may light, and the loops of `record.wesl`, which mostly end at once. */
const POINTS_LIT = 12 * ROUND.BURST;
const RECORDING = ROUND.BLENDS + ROUND.BURST;
/** Of the state that `rays.wesl` keeps. */
export const MARCH_TEXELS = 2;

/** A shader that marches through media, on the rays that `rays.wesl` deals out. */
export interface Cast {
  readonly spec: ShaderSpec;
  readonly media: readonly Medium[];
  readonly resources: Resources;
  /** The part of the tile to cast, if not all. */
  readonly band?: Rect;
  /** Called after each dispatch that leaves rays waiting for bricks. */
  readonly preview?: () => Promise<void>;
}

export function stateTexelsOf(media: readonly Medium[]): number {
  return media.reduce((sum, { walk }) => sum + (walk?.stateTexels ?? 0), MARCH_TEXELS);
}

/** Dispatches until every ray of the tile is finished, and between dispatches loads the bricks that they ask for. */
export async function castRays(canvas: Canvas, rect: Rect, cast: Cast): Promise<Status> {
  const { spec, media, resources, band = rect, preview } = cast;
  const { gpu, prepared, view, illumination, shadowMap } = canvas;
  const marches = media.length > 0 || Boolean(shadowMap);
  const linked: Partial<LinkedMedia> = marches ? linkMedia(media, Boolean(illumination ?? shadowMap)) : {};
  const lightLoops = shadowMap ? RECORDING : POINTS_LIT * media.length * (illumination?.loopsAtPoint ?? 0);
  const streamer = linked.bricked ? prepared.streamer : undefined;
  const program = await gpu.programs.compute({
    root: spec.root,
    implementations: { ...spec.implementations, ...linked.implementations },
    generated: { ...prepared.readers, ...(streamer && prepared.brickReaders), ...linked.generated },
    conditions: {
      ...spec.conditions,
      ...linked.conditions,
      ...illumination?.conditions,
      surfacesOnly: !marches,
      streaming: Boolean(streamer),
      opaque: Boolean(canvas.opaque),
    },
    constants: {
      ...spec.constants,
      ...illumination?.constants,
      ...roundsFor(gpu.tuning.workPerDispatch, streamer?.loopsPerLookUp ?? 0, lightLoops, media),
      SETTLINGS,
      SIDE: `${SQUARE_SIDE}u`,
      REQUEST_SLOTS: `${REQUEST_SLOTS}u`,
    },
  });
  const rays = marches ? areaOf(band) : 0;
  const queues = ['waiting', 'stillWaiting'].map((name) => gpu.scratch.buffer(name, 4 * rays));
  const states = gpu.scratch.buffer('states', 16 * stateTexelsOf(media) * rays);
  const burst = media.every(({ skipsSeldom }) => skipsSeldom) ? ROUND.BURST : SHORT_BURST;

  const dispatch = async (resumed: number): Promise<void> => {
    const [waiting, stillWaiting] = queues.reverse();
    const bricks = streamer?.beginPass();
    const all = { ...resources, ...resourcesFor(canvas, rect), ...bricks, ...mediaResources(media, view) };
    const squares = resumed ? Math.ceil(resumed / SQUARE_RAYS) : squaresIn(band);
    const atOnce = gpu.commands.signal && marches ? Math.ceil(gpu.tuning.raysBetweenChecks / SQUARE_RAYS) : squares;
    for (let taken = 0; taken < squares; taken += atOnce) {
      if (taken) await gpu.commands.finish();
      const thisRound = new Uniforms()
        .integers(resumed, Number(Boolean(preview || streamer?.looksAhead)), stateTexelsOf(media), taken)
        .integers(band.x - rect.x, band.y - rect.y, band.width, band.height)
        .integers(burst, squares, strideThrough(squares, gpu.tuning));
      const bound = { ...all, states, waiting, stillWaiting, thisRound };
      gpu.commands.dispatch(program, bound, SQUARE_RAYS / 64, Math.min(atOnce, squares - taken));
    }
  };
  return untilFinished(gpu, dispatch, async (unfinished) => {
    const requests = await streamer?.endPass();
    if (!unfinished || !requests) return;
    await preview?.();
    await streamer?.serve(requests, view);
  });
}

/** As many rounds as fit the work of a dispatch. Where look-ups loop at length, a round skips less often. */
function roundsFor(
  work: number,
  loopsPerLookUp: number,
  lightLoops: number,
  media: readonly Medium[],
): typeof ROUND & { ROUNDS: number } {
  const total = (loops: (medium: Medium) => number | undefined): number =>
    media.reduce((sum, medium) => sum + (loops(medium) ?? 0), 0);
  const inSkip = 1 + loopsPerLookUp + total(({ walk }) => walk?.loopsInSkip);
  const rest = ROUND.BLENDS + ROUND.BURST + 2 + lightLoops + total(({ loopsInRound }) => loopsInRound);
  const forRounds = work - SETTLINGS * total(({ walk }) => walk && 1 + walk.loopsInSettling);
  const skips = Math.max(1, Math.min(ROUND.SKIPS, Math.floor(work / 128 / inSkip)));
  return { ...ROUND, SKIPS: skips, ROUNDS: Math.max(2, Math.floor(forRounds / (skips * inSkip + rest))) };
}
