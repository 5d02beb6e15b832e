import type { Scene } from 'interlume';
import { costAlone } from '../alone.ts';
import { type Clock, measure, wholeFrame } from '../measure.ts';
import { count, megabytes, milliseconds } from '../report.ts';
import type { Context, Findings, Study, Subject, Target } from '../study.ts';

type CellsLayer = Extract<Scene['layers'][number], { type: 'cells' }>;

const METHODS = [{ method: 'exact' }, ...[2, 6, 32].map((k) => ({ method: 'havs', k }) as const)] as const;
/** The largest mesh of Callahan and others, and what it may take until its first frame. */
const LARGE = { tetrahedra: 1_400_000, ms: 10_000, bytes: 1e9 };
const GROWTH = 10;
const TOLERANCE = 1.3;

/** The walk against the k-buffer, and what a new transfer function costs. The scene's first layer is the mesh. */
export const cells: Study = {
  title: 'Cell meshes',
  async run({ subjects, effort }: Context): Promise<Findings> {
    const [methodRows, tableRows]: string[][][] = [[], []];
    const targets: Target[] = [];
    for await (const subject of subjects(['wake'])) {
      const { name, scene } = subject;
      if (scene.layers[0]?.type !== 'cells') continue;
      methodRows.push(...(await compareMethods(subject, effort)));
      const [frame] = await measure([scene], wholeFrame, effort.runs);
      const [table] = await measure([scene], newTransfer(), effort.runs);
      tableRows.push([name, milliseconds(table), milliseconds(frame)]);
      const claim = `on ${name}, a new transfer function's tables take no longer than a frame`;
      targets.push({ claim, met: table.ms <= frame.ms, timed: true });
    }
    const tables = [
      {
        caption: 'One view. Memory is the peak of a process that draws it once; wrong pixels are those out of order.',
        header: ['Scene', 'Method', 'Time', 'Memory', 'Wrong pixels'],
        rows: methodRows,
      },
      {
        caption: 'Pre-integration: what a new transfer function adds to a frame.',
        header: ['Scene', 'New tables', 'A frame'],
        rows: tableRows,
      },
    ];
    return { tables, targets };
  },
};

/** From a mesh in memory to its first frame, at two sizes. */
export const meshSize: Study = {
  title: 'Large cell meshes',
  async run({ effort: { shrink } }: Context): Promise<Findings> {
    const sizes = [1, GROWTH].map((times) => Math.round((times * LARGE.tetrahedra) / shrink ** 4));
    const [small, large] = [await costAlone({ scene: sizes[0], shrink }), await costAlone({ scene: sizes[1], shrink })];
    const table = {
      caption: 'The `wake`, each size once in a process of its own.',
      header: ['Tetrahedra', 'To the first frame', 'Memory', 'The next frame'],
      rows: [small, large].map((cost, at) => [
        count(sizes[at]),
        milliseconds(cost),
        megabytes(cost.peakBytes),
        milliseconds({ ms: cost.nextFrameMs }),
      ]),
    };
    const most = GROWTH * TOLERANCE;
    const targets = [
      { claim: 'both frames are exact', met: small.exact && large.exact, timed: false },
      {
        claim: `the smaller is drawn within ${LARGE.ms / 1000} s and ${megabytes(LARGE.bytes)}`,
        met: small.ms <= LARGE.ms && small.peakBytes <= LARGE.bytes,
        timed: true,
      },
      {
        claim: `${GROWTH} times the cells take at most ${most} times the time and the memory`,
        met: large.ms <= most * small.ms && large.peakBytes <= most * small.peakBytes,
        timed: true,
      },
    ];
    return { tables: [table], targets };
  },
};

async function compareMethods(
  { name, input, scene }: Subject,
  { runs, shrink }: Context['effort'],
): Promise<string[][]> {
  // A renderer that took turns would list the faces anew for every frame.
  const timings = await measure(
    METHODS.map((keys) => changed(scene, keys)),
    wholeFrame,
    runs,
    true,
  );
  const rows: string[][] = [];
  for (const [at, keys] of METHODS.entries()) {
    const set = Object.fromEntries(Object.entries(keys).map(([key, value]) => [`layers.0.${key}`, value]));
    const { peakBytes } = await costAlone({ scene: input, shrink, set });
    const method = 'k' in keys ? `\`havs\`, k = ${keys.k}` : '`exact`';
    rows.push([
      name,
      method,
      milliseconds(timings[at]),
      megabytes(peakBytes),
      count(timings[at].frame.stats.misorderedRays),
    ]);
  }
  return rows;
}

/** Frames of one pixel, each with a unit of its own, so that nearly all of their time goes to the tables. */
function newTransfer(): Clock {
  let factor = 1;
  return (renderer, scene) => {
    const { transfer } = scene.layers[0] as CellsLayer;
    factor *= 1.001;
    return wholeFrame(renderer, {
      ...changed(scene, { transfer: { ...transfer, unit: factor * transfer.unit } }),
      size: [1, 1],
    });
  };
}

function changed(scene: Scene, keys: Partial<CellsLayer>): Scene {
  return { ...scene, layers: [{ ...(scene.layers[0] as CellsLayer), ...keys }, ...scene.layers.slice(1)] };
}
