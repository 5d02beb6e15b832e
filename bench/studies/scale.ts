import { loadScene } from 'interlume';
import { measure, type Timing, wholeFrame } from '../measure.ts';
import { count, milliseconds } from '../report.ts';
import { shuffledQuads } from '../scenes/quads.ts';
import type { Context, Findings, Study } from '../study.ts';
import { shrunk } from '../variants.ts';

/** 50.3 million fragments. */
const STACK = { layers: 64, opacity: 0.05, size: [1024, 768] } as const;
const BUDGET_MB = 256;
const GROWTH = 10;
/** On `GROWTH`. Only the large frame is tiled. */
const TOLERANCE = 1.3;

/** A frame several times the size of its fragment budget, against one with a tenth of its pixels. */
export const scale: Study = {
  title: 'Scale',
  async run({ effort: { shrink, runs } }: Context): Promise<Findings> {
    const budget = BUDGET_MB / shrink ** 2;
    const scene = shrunk(await loadScene(shuffledQuads(STACK), { set: { 'render.memory.fragments': budget } }), shrink);
    const [small, large] = await measure([shrunk(scene, Math.sqrt(GROWTH)), scene], wholeFrame, runs);
    const { fragments, exact } = large.frame.stats;
    const ratio = large.ms / small.ms;
    const table = {
      caption: `${STACK.layers} shuffled quads at two image sizes, with \`auto\` and a fragment budget of ${budget} MB.`,
      header: ['Pixels', 'Fragments', 'Store', 'Tiles', 'Time', 'Per fragment'],
      rows: [small, large].map(rowOf),
    };
    const targets = [
      {
        claim: `a frame of ${count(fragments)} fragments is exact within ${budget} MB`,
        met: exact && fragments === STACK.layers * scene.size[0] * scene.size[1],
        timed: false,
      },
      {
        claim: `${GROWTH} times the fragments take at most ${GROWTH * TOLERANCE} times as long; they took ${ratio.toFixed(1)}`,
        met: ratio <= GROWTH * TOLERANCE,
        timed: true,
      },
    ];
    return { tables: [table], targets };
  },
};

function rowOf(timing: Timing): string[] {
  const { width, height, stats } = timing.frame;
  const perFragment = `${((1e6 * timing.ms) / stats.fragments).toFixed(1)} ns`;
  return [
    `${width} × ${height}`,
    count(stats.fragments),
    `\`${stats.store}\``,
    count(stats.tiles),
    milliseconds(timing),
    perFragment,
  ];
}
