import type { Range } from '../../data/arrays.ts';
import { dressLayers } from '../looks/layers.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import type { Overview } from '../looks/overview.ts';
import type { Overrides } from '../overrides.ts';
import { meshSchema } from '../schema/surfaces.ts';
import { type Glimpse, glimpseOf } from './glimpse.ts';
import { pooled } from './pooling.ts';

/**
 * What a scene leaves to its data, judged once from a few of its moments. So nothing automatic flickers, and the
 * picture of one time does not depend on which were drawn before it.
 */
export interface Steady {
  /** By their paths in the scene. They give way to whatever is stated. */
  readonly defaults: Overrides;
  /** For each layer that changes, by its index, and within that for each of its parts. */
  readonly overviews: ReadonlyMap<number, readonly { readonly scan?: Overview; readonly labels?: Overview }[]>;
  /** For a time at which a layer has nothing to draw. It keeps its place in the legend, and the others their looks. */
  readonly blanks: readonly LoadedLayer[];
  /** For each layer that moves, a mesh whose points are wherever it gets to. */
  readonly standIns: readonly LoadedLayer[];
}

/** Loads one of the moments, with these defaults. */
export type LoadMoment = (moment: number, defaults: Overrides) => Promise<readonly LoadedLayer[]>;

/** The parts of one layer at each moment. */
type History = readonly (readonly Glimpse[])[];

export async function steadyOver(moments: number, load: LoadMoment, automatic: boolean): Promise<Steady> {
  let histories = await glimpses(moments, load, {}, automatic);
  const choices = merged(histories, chosen);
  const choicesOf = (history: History): string[] => history.map((parts) => JSON.stringify(parts.at(-1)?.choices));
  const disagree = [...histories.values()].some((history) => new Set(choicesOf(history).filter(Boolean)).size > 1);
  if (disagree) histories = await glimpses(moments, load, choices, automatic);

  const all = [...histories];
  return {
    defaults: { ...merged(histories, looksOf), ...choices },
    overviews: new Map(all.map(([index, history]) => [index, overviewsOf(history)])),
    blanks: all.flatMap(([, history]) => blanksOf(history)),
    standIns: all.flatMap(([index, history]) => standInOf(index, history)),
  };
}

/** The layers of one time, with the overviews of all times, and with blanks for those that are absent. */
export function steadied(layers: readonly LoadedLayer[], { overviews, blanks }: Steady): LoadedLayer[] {
  const present = layers.map((layer, at): LoadedLayer => {
    const part = at - layers.findIndex(({ index }) => index === layer.index);
    const { scan = layer.overview, labels } = overviews.get(layer.index)?.[part] ?? {};
    const { segmentation } = layer;
    return {
      ...layer,
      overview: scan,
      segmentation: segmentation && { ...segmentation, overview: labels ?? segmentation.overview },
    };
  });
  const absent = blanks.filter((blank) => !layers.some(({ index }) => index === blank.index));
  return [...present, ...absent].sort((a, b) => a.index - b.index);
}

/** Only of the layers whose data changes. */
async function glimpses(
  count: number,
  load: LoadMoment,
  defaults: Overrides,
  automatic: boolean,
): Promise<Map<number, History>> {
  const histories = new Map<number, Glimpse[][]>();
  for (let moment = 0; moment < count; moment++) {
    const loaded = await load(moment, defaults);
    for (const [at, dressed] of dressLayers(loaded, automatic).entries()) {
      const history = histories.get(dressed.index) ?? Array.from({ length: count }, (): Glimpse[] => []);
      histories.set(dressed.index, history);
      history[moment].push(glimpseOf(loaded[at], dressed));
    }
  }
  const changes = (history: History): boolean =>
    new Set(history.map((parts) => String(parts.map(({ identity }) => identity)))).size > 1;
  return new Map([...histories].filter(([, history]) => changes(history)));
}

function merged(histories: ReadonlyMap<number, History>, keysOf: (history: History) => Overrides): Overrides {
  return Object.fromEntries(
    [...histories].flatMap(([index, history]) =>
      Object.entries(keysOf(history)).map(([path, value]) => [`layers.${index}.${path}`, value]),
    ),
  );
}

/** The middle of numbers, and otherwise the word of the last moment that has one. A run mostly begins blank. */
function chosen(history: History): Overrides {
  const all = history.flat().map(({ choices }) => choices);
  const filled = all.filter(({ mode }) => mode === 'dvr');
  const choices: Record<string, unknown> = Object.assign({}, ...(filled.length ? filled : all));
  for (const name of Object.keys(choices).filter((own) => typeof choices[own] === 'number')) {
    const values = all.flatMap((own) => (own[name] as number | undefined) ?? []).sort((a, b) => a - b);
    choices[name] = values[name === 'magnitude' ? values.length - 1 : values.length >> 1];
  }
  return choices;
}

function looksOf(history: History): Overrides {
  const [part, ...others] = fullest(history);
  const ends = history.flat().flatMap(({ range }) => range ?? []);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  // The white of this map stands for 0.
  const isSigned = history
    .flat()
    .some(({ choices, range }) => choices['transfer.color'] === 'blue-red' && range && range[0] === -range[1]);
  const range: Range = isSigned ? [Math.min(low, -high), Math.max(high, -low)] : [low, high];
  return { ...(others.length ? {} : part.looks), ...(low < high && { 'transfer.range': range }) };
}

/** With the range that the layer has where it is not blank, so that its colour bar stays. */
function blanksOf(history: History): LoadedLayer[] {
  const range = looksOf(history)['transfer.range'] as Range | undefined;
  return fullest(history).flatMap(({ blank, range: own }) => {
    if (!blank) return [];
    const transfer = own ? { ...blank.keys.transfer, range } : blank.keys.transfer;
    return { ...blank, keys: { ...blank.keys, transfer } } as LoadedLayer;
  });
}

function fullest(history: History): readonly Glimpse[] {
  const weightOf = (parts: readonly Glimpse[]): number =>
    parts.reduce((sum, { weight }) => sum + weight, parts.length ? 0 : -1);
  return history.reduce((best, parts) => (weightOf(parts) >= weightOf(best) ? parts : best));
}

function overviewsOf(history: History): { scan?: Overview; labels?: Overview }[] {
  return fullest(history).map((_, part) => {
    const [scan, labels] = (['overview', 'labels'] as const).map((name) => {
      const steps = history.flatMap((parts) => parts[part]?.[name] ?? []);
      return steps.length ? pooled(steps) : undefined;
    });
    return { scan, labels };
  });
}

/** A grid that stays where it is needs none: its overview tells where its matter gets to. */
function standInOf(index: number, history: History): LoadedLayer[] {
  const parts = history.flat();
  if (parts.every(({ isGrid, points }) => isGrid && String(points) === String(parts[0].points))) return [];
  const positions = Float64Array.from(parts.flatMap(({ points }) => points));
  const triangles = new Uint32Array();
  const data = { kind: 'mesh', positions, triangles, fields: [], geographic: parts[0].geographic } as const;
  const key = `layers.${index}`;
  return [{ key, index, name: key, data, keys: meshSchema.parse({ source: key, opacity: 0, color: 'white' }) }];
}
