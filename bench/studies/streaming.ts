import type { Frame } from 'interlume';
import { coldScenes, pixelsFor } from '../mandelbulb/cold.ts';
import { pyramidFolder, USUAL_CHUNK_SIZE } from '../mandelbulb/files.ts';
import { type Scenario, tour } from '../mandelbulb/tour.ts';
import { type BrickStats, bricksOf, withRenderer } from '../measure.ts';
import { samePicture } from '../pictures.ts';
import { count, megabytes, milliseconds } from '../report.ts';
import type { Context, Findings, Study, Table, Target } from '../study.ts';

interface Contender {
  readonly brickSize: number;
  readonly chunkSize: number;
  readonly brickRequests: 'greedy' | 'global';
}

interface Run extends Contender {
  readonly scenarios: readonly Scenario[];
}

const DEFAULTS: Contender = { brickSize: 32, chunkSize: USUAL_CHUNK_SIZE, brickRequests: 'global' };
/** Each differs from the defaults in one way. Chunks of 32 are as small as the bricks, so nothing is rebricked. */
const CHANGES: readonly Partial<Contender>[] = [
  {},
  { brickSize: 16 },
  { brickSize: 64 },
  { chunkSize: 32 },
  { chunkSize: 128 },
  { brickRequests: 'greedy' },
];
/** A working set grows with the pixels. This is less than the smallest. */
const POOL_BYTES_PER_PIXEL = 160;

/** Figures 4, 5 and 9 and table 1 of Fogal and others 2013, on one of their volumes. */
export const streaming: Study = {
  title: 'Streaming',
  async run({ effort: { volumeSide } }: Context): Promise<Findings> {
    const pixels = pixelsFor(volumeSide);
    const poolBytes = POOL_BYTES_PER_PIXEL * pixels ** 2;
    const runs: Run[] = [];
    for (const change of CHANGES) runs.push(await runTour({ ...DEFAULTS, ...change }, volumeSide, poolBytes));
    const setting =
      `A Mandelbulb of ${volumeSide}³ at ${pixels} × ${pixels} pixels, with a pool of ${megabytes(poolBytes)}. ` +
      'Figures are means over the frames of a scenario, each drawn once.';
    const tables = [
      tableOf(`${setting}\n\nBy brick size.`, 'brickSize', 'Brick', runs),
      tableOf(`By chunk size, with bricks of ${DEFAULTS.brickSize}.`, 'chunkSize', 'Chunk', runs),
      tableOf('By request strategy.', 'brickRequests', 'Requests', runs),
    ];
    return { tables, targets: targetsOf(runs) };
  },
};

async function runTour(contender: Contender, side: number, poolBytes: number): Promise<Run> {
  const { brickSize, chunkSize, brickRequests } = contender;
  const folder = await pyramidFolder(side, chunkSize);
  const set = { render: { brickSize, brickRequests, memory: { bricks: poolBytes / 1e6 } } };
  const scenarios = await withRenderer(async (renderer) =>
    tour(renderer, await coldScenes(renderer, folder, pixelsFor(side), set)),
  );
  return { ...contender, scenarios };
}

/** The defaults, and the runs that differ from them in `key`. */
function tableOf(caption: string, key: keyof Contender, label: string, runs: readonly Run[]): Table {
  const rivals = runs
    .filter((run, at) => at === 0 || run[key] !== DEFAULTS[key])
    .sort((a, b) => String(a[key]).localeCompare(String(b[key]), 'en', { numeric: true }));
  return {
    caption,
    header: ['Scenario', label, 'Working set', 'Passes', 'Read', 'Casting', 'Reading', 'Uploading', 'To converge'],
    rows: runs[0].scenarios.flatMap(({ name }, at) =>
      rivals.map((run) => [name, String(run[key]), ...figuresOf(run.scenarios[at].frames)]),
    ),
  };
}

function figuresOf(frames: readonly Frame[]): string[] {
  const mean = (figure: (bricks: BrickStats, frame: Frame) => number): number =>
    frames.reduce((sum, frame) => sum + figure(bricksOf(frame), frame), 0) / frames.length;
  const stageTimes = (['cast', 'read', 'upload'] as const).map((stage) => mean(({ stages }) => stages[stage]));
  return [
    megabytes(mean(({ workingSetBytes }) => workingSetBytes)),
    count(mean(({ passes }) => passes)),
    megabytes(mean(({ bytesRead }) => bytesRead)),
    ...[...stageTimes, mean((_, { stats }) => stats.ms)].map((ms) => milliseconds({ ms })),
  ];
}

function targetsOf(runs: readonly Run[]): Target[] {
  const framesOf = ({ scenarios }: Run): Frame[] => scenarios.flatMap(({ frames }) => frames);
  const outgrown = runs
    .flatMap(framesOf)
    .map(bricksOf)
    .every(({ workingSetBytes, poolBytes }) => workingSetBytes > poolBytes);
  const usual = framesOf(runs[0]);
  // Samples begin anew in each brick, so another brick size moves them.
  const agree = runs
    .filter(({ brickSize }) => brickSize === DEFAULTS.brickSize)
    .every((run) => framesOf(run).every((frame, at) => samePicture(frame, usual[at])));
  return [
    { claim: 'every frame converges, with a working set larger than its pool', met: outgrown, timed: false },
    { claim: 'neither the chunk size nor the request strategy changes a picture', met: agree, timed: false },
  ];
}
