import { createGrid, type Dataset, loadScene, type Scene } from 'interlume';
import { measure, wholeFrame } from '../measure.ts';
import { milliseconds } from '../report.ts';
import type { Context, Findings, Study } from '../study.ts';
import { shrunk } from '../variants.ts';

const SIDE = 128;
/** Boxes along each axis. */
const FEW = [3, 1, 1];
const MANY = [5, 5, 4];
const MOST_SLOWDOWN = 1.3;

/** The same voxels as a few objects and as many, each with a transfer function of its own. */
export const objects: Study = {
  title: 'Objects',
  async run({ effort: { shrink, runs } }: Context): Promise<Findings> {
    const scan = gridOf(
      (point) => 128 + 40 * point.reduce((sum, place, axis) => sum + Math.sin((9 + 4 * axis) * place), 0),
    );
    const scenes = await Promise.all([FEW, MANY].map(async (boxes) => shrunk(await sceneOf(scan, boxes), shrink)));
    // A renderer that took turns would upload the labels anew for every frame.
    const [few, many] = await measure(scenes, wholeFrame, runs, true);
    const ratio = many.ms / few.ms;
    const table = {
      caption: `A lit cube of voxels in a grid of ${SIDE}³, cut into boxes.`,
      header: ['3 objects', '100 objects', 'Ratio'],
      rows: [[milliseconds(few), milliseconds(many), ratio.toFixed(2)]],
    };
    const claim = `100 objects take at most ${MOST_SLOWDOWN} times as long as 3`;
    return { tables: [table], targets: [{ claim, met: ratio <= MOST_SLOWDOWN, timed: true }] };
  },
};

/** `valueAt` gets a point of the unit cube. */
function gridOf(valueAt: (point: number[]) => number): Dataset {
  const values = Uint8Array.from({ length: SIDE ** 3 }, (_, at) =>
    valueAt([0, 1, 2].map((axis) => ((Math.floor(at / SIDE ** axis) % SIDE) + 0.5) / SIDE)),
  );
  return createGrid({ values, dims: [SIDE, SIDE, SIDE] });
}

function sceneOf(scan: Dataset, boxes: readonly number[]): Promise<Scene> {
  const count = boxes[0] * boxes[1] * boxes[2];
  const source = gridOf((point) => {
    const box = point.map((place, axis) => Math.floor(((place - 0.125) / 0.75) * boxes[axis]));
    const inside = box.every((index, axis) => index >= 0 && index < boxes[axis]);
    return inside ? 1 + box[0] + boxes[0] * (box[1] + boxes[1] * box[2]) : 0;
  });
  const looks = Array.from({ length: count }, (_, at) => {
    const color = [
      [0, at / count, 0.3, 0.6],
      [255, 1, 1 - at / count, 0.4],
    ];
    return [
      at + 1,
      {
        transfer: {
          color,
          opacity: [
            [0, 0.005],
            [255, 0.04],
          ],
          unit: 1,
        },
      },
    ];
  });
  return loadScene({
    size: [512, 512],
    layers: [{ source: scan, labels: { source, objects: Object.fromEntries(looks) } }],
  });
}
