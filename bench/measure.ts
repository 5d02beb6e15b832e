import { createRenderer, type Frame, type Renderer, type Scene } from 'interlume';

export interface Timing {
  readonly ms: number;
  readonly frame: Frame;
}

export type BrickStats = NonNullable<Frame['stats']['bricks']>;

/** Draws a scene, and tells the time of the part that is compared. */
export type Clock = (renderer: Renderer, scene: Scene) => Promise<Timing>;

export async function wholeFrame(renderer: Renderer, scene: Scene): Promise<Timing> {
  const frame = await renderer.render(scene);
  return { ms: frame.stats.ms, frame };
}

export async function resolveStage(renderer: Renderer, scene: Scene): Promise<Timing> {
  const frame = await renderer.analyze(scene);
  return { ms: frame.analysis.stages.resolve, frame };
}

/** Of a frame that has a pyramid. */
export function bricksOf({ stats }: Frame): BrickStats {
  return stats.bricks as BrickStats;
}

/**
 * Each contender's median time and last frame. They take turns, so that a slow spell of the machine hits them all.
 * `apart` gives each a renderer of its own, for scenes whose data differ.
 */
export async function measure(
  contenders: readonly Scene[],
  clock: Clock,
  runs: number,
  apart = false,
): Promise<Timing[]> {
  const renderers = new Map<Scene | string, Renderer>();
  const rendererFor = async (scene: Scene): Promise<Renderer> => {
    const { render, size, layers } = scene;
    // A renderer fits its memory to these, and `auto` goes by that memory. Sharing one would time reallocation.
    const key = apart ? scene : `${render.store} ${size} ${layers.some(({ data }) => 'levels' in data)}`;
    const renderer = renderers.get(key) ?? (await createRenderer());
    renderers.set(key, renderer);
    return renderer;
  };
  const round = async (): Promise<Timing[]> => {
    const timings: Timing[] = [];
    for (const scene of contenders) timings.push(await clock(await rendererFor(scene), scene));
    return timings;
  };

  try {
    // The first round uploads and compiles, and is not timed.
    let latest = await round();
    const times: number[][] = [];
    for (let run = 0; run < runs; run++) {
      latest = await round();
      times.push(latest.map(({ ms }) => ms));
    }
    return latest.map(({ frame }, contender) => ({ frame, ms: median(times.map((run) => run[contender])) }));
  } finally {
    for (const renderer of renderers.values()) renderer.destroy();
  }
}

/** For a study that draws each frame once, and so needs no more than one renderer. */
export async function withRenderer<Result>(work: (renderer: Renderer) => Promise<Result>): Promise<Result> {
  const renderer = await createRenderer();
  return work(renderer).finally(() => renderer.destroy());
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
