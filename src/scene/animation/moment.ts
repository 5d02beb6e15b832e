import { identityOf } from '../../data/memo.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { loadLayers } from '../load/layers.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import { type Overrides, valueAt, withDefaults, withOverrides } from '../overrides.ts';
import { outlineSchema } from '../schema.ts';
import { isDataset, type OpenSource } from '../sources.ts';
import { validated } from '../validate.ts';
import { onlyOfFiles } from '../warnings.ts';
import { Keeper } from './keeper.ts';
import type { Steady } from './steady.ts';
import { TimedSources } from './timed-sources.ts';
import { checkTime, type Times } from './times.ts';

/** The moments from which looks and the camera are judged, evenly from the first to the last. */
export const MOMENTS = 5;
const MOST_SURVEYS = 8;

interface Survey {
  readonly steady: Steady;
  readonly times: Times | undefined;
}

/** Hand the same one to each load of a scene at another time, and only what changes is read, judged and uploaded. */
export class Continuity {
  readonly keeper = new Keeper();
  readonly surveys = new Map<string, Survey>();
}

export interface MomentRequest {
  /** It knows series, and gives the files of the continuity's keeper. */
  readonly open: OpenSource;
  readonly continuity: Continuity;
  readonly field?: string;
  readonly named: readonly ObjectInfo[];
  readonly automatic: boolean;
  readonly warn?: (message: string) => void;
  /** Of a film with keyframes: their values at each of the `MOMENTS`. */
  readonly variants?: readonly Overrides[];
}

export interface LoadedMoment {
  /** The keys that were left open, and are held still. */
  readonly defaults: Overrides;
  readonly loaded: readonly LoadedLayer[];
  readonly standIns: readonly LoadedLayer[];
  readonly sources: TimedSources;
  readonly times: Times | undefined;
}

/** Reads a description's layers at its `time`. */
export async function loadMoment(description: unknown, request: MomentRequest): Promise<LoadedMoment> {
  const { time } = validated(outlineSchema, description);
  if (time === undefined && !request.variants) {
    const { loaded, sources } = await layersOf(description, undefined, request);
    return { defaults: {}, loaded, standIns: [], sources, times: sources.times() };
  }
  const { steadied } = await import('./steady.ts');
  const { steady, times } = await surveyOf(description, time !== undefined, request);
  if (time !== undefined) checkTime('time', time, times);
  const { defaults, standIns } = steady;
  const { loaded, sources } = await layersOf(withDefaults(description, defaults), time, request);
  return { defaults, loaded: steadied(loaded, steady), standIns, sources, times };
}

async function layersOf(
  description: unknown,
  time: number | undefined,
  { open, continuity: { keeper }, field, named, warn }: MomentRequest,
): Promise<Pick<LoadedMoment, 'loaded' | 'sources'>> {
  const sources = new TimedSources(open, warn, keeper, time);
  const loaded = await loadLayers(validated(outlineSchema, description), sources, field, named);
  keeper.sweep();
  return { loaded: loaded.map((layer) => sources.moved(layer)), sources };
}

async function surveyOf(description: unknown, isTimed: boolean, request: MomentRequest): Promise<Survey> {
  const { continuity, variants, field, automatic } = request;
  // A camera that is left open has the volumes' overviews made.
  const moments = Array.from({ length: MOMENTS }, (_, at) =>
    withOverrides(description, { ...variants?.[at], camera: null }),
  );
  const key = JSON.stringify(
    [moments.map((moment) => valueAt(moment, 'layers')), field, automatic, isTimed],
    forSurvey,
  );
  const known = continuity.surveys.get(key);
  if (known) return known;

  const { steadyOver } = await import('./steady.ts');
  const quietly = { ...request, warn: onlyOfFiles(request.warn) };
  const times = (await layersOf(moments[0], undefined, quietly)).sources.times();
  const timeOf = (moment: number): number | undefined => {
    if (!isTimed || !times) return undefined;
    const { start, end, steps } = times;
    const share = moment / (MOMENTS - 1);
    return steps.length ? steps[Math.round(share * (steps.length - 1))] : start + share * (end - start);
  };
  const load = async (moment: number, defaults: Overrides): Promise<readonly LoadedLayer[]> =>
    (await layersOf(withDefaults(moments[moment], defaults), timeOf(moment), quietly)).loaded;
  const survey = { times, steady: await steadyOver(MOMENTS, load, automatic) };
  const [oldest] = continuity.surveys.keys();
  if (continuity.surveys.size >= MOST_SURVEYS) continuity.surveys.delete(oldest);
  continuity.surveys.set(key, survey);
  return survey;
}

/** Of the keys that only colour a layer, a survey depends on whether they are stated, and not on what they say. */
function forSurvey(name: string, value: unknown): unknown {
  if (['color', 'opacity', 'radius', 'shading', 'clip', 'visible'].includes(name)) return typeof value;
  return isDataset(value) ? identityOf(value) : value;
}
