import { type Dataset, loadScene, type Scene } from 'interlume';
import { measure, type Timing, wholeFrame } from '../measure.ts';
import { count, megabytes, milliseconds } from '../report.ts';
import { airFlow } from '../scenes/air-flow.ts';
import type { Context, Findings, Study, Target } from '../study.ts';
import { shrunk } from '../variants.ts';

/** 3.6 million segments, as in the thesis. */
const LINES = 150_000;
const SEGMENTS = 24;
const MOST_BYTES = 2e9;
const MOST_HIERARCHY_MS = 60_000;

const IMPORTANCE = { factors: { totalPressureDifference: { min: 0, max: 600 } } };
/** With the most that each may take, in frames of the first. */
const MODES: readonly { name: string; keys: object; most?: number }[] = [
  { name: 'Importance alone', keys: {} },
  { name: 'Penalty', keys: { occlusion: { mode: 'penalty', blur: true } }, most: 2 },
  { name: 'Weighting', keys: { occlusion: { mode: 'weighting', blur: true } }, most: 2 },
  { name: 'Optimisation', keys: { occlusion: { mode: 'optimization' } }, most: 3 },
];

/** The cost of occlusion avoidance and of the line hierarchy, on a dense field of trajectories. */
export const trajectories: Study = {
  title: 'Trajectories',
  async run({ effort: { shrink, runs } }: Context): Promise<Findings> {
    const lines = Math.round(LINES / shrink ** 3);
    const source = airFlow(lines, SEGMENTS);
    const scenes: Scene[] = [];
    for (const { keys } of MODES) scenes.push(shrunk(await sceneOf(source, keys), shrink));
    const timings = await measure(scenes, wholeFrame, Math.min(runs, 3));
    const peak = 1024 * process.resourceUsage().maxRSS;
    const start = performance.now();
    await sceneOf(source, { density: 0.01 });
    const hierarchy = { ms: performance.now() - start };

    const ratios = timings.map(({ ms }) => ms / timings[0].ms);
    const table = {
      caption: `${count(lines)} trajectories of ${SEGMENTS} segments at ${scenes[0].size.join(' × ')} pixels; medians of 3 runs.`,
      header: ['Mode', 'Fragments', 'Deepest', 'Time', 'Ratio'],
      rows: timings.map((timing, at) => [MODES[at].name, ...cellsOf(timing), ratios[at].toFixed(2)]),
    };
    const targets: Target[] = [
      {
        claim: `${count(lines * SEGMENTS)} segments are exact in under ${megabytes(MOST_BYTES)}; the peak was ${megabytes(peak)}`,
        met: peak < MOST_BYTES && timings.every(({ frame }) => frame.stats.exact),
        timed: false,
      },
      ...MODES.flatMap(({ name, most }, at) =>
        most
          ? { claim: `${name.toLowerCase()} takes at most ${most} times as long`, met: ratios[at] <= most, timed: true }
          : [],
      ),
      {
        claim: `the hierarchy is built in under a minute; it took ${milliseconds(hierarchy)}`,
        met: hierarchy.ms < MOST_HIERARCHY_MS,
        timed: true,
      },
    ];
    return { tables: [table], targets };
  },
};

function sceneOf(source: Dataset, keys: object): Promise<Scene> {
  return loadScene({
    size: [1024, 768],
    background: 'white',
    camera: { position: [-15, -55, 85], target: [-12, 46, 3], fov: 35 },
    layers: [{ source, field: 'pressure', radius: 0.04, importance: IMPORTANCE, ...keys }],
  });
}

function cellsOf(timing: Timing): string[] {
  const { fragments, maxDepthComplexity } = timing.frame.stats;
  return [count(fragments), count(maxDepthComplexity), milliseconds(timing)];
}
