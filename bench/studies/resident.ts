import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type ConvertOptions, convert, loadData, type Scene } from 'interlume';
import { bricksOf, measure, type Timing, wholeFrame } from '../measure.ts';
import { megabytes, milliseconds } from '../report.ts';
import { withFolder } from '../scratch.ts';
import type { Context, Findings, Study, Target } from '../study.ts';

/** Of the pyramid over the grid in memory. */
const MOST_SLOWDOWN = 1.5;

type Layer = Scene['layers'][number];
type RawType = NonNullable<ConvertOptions['raw']>['type'];

interface Race {
  readonly name: string;
  readonly whole: Timing;
  readonly streamed: Timing;
}

/** What the page table and the walls of bricks cost, once nothing is left to read. */
export const resident: Study = {
  title: 'Resident bricks',
  async run({ subjects, effort }: Context): Promise<Findings> {
    const races: Race[] = [];
    for await (const { name, scene } of subjects(['mandelbulb'])) {
      if (!scene.layers.some(({ data }) => 'values' in data)) continue;
      const [whole, streamed] = await withFolder(async (folder) => {
        const layers = await Promise.all(scene.layers.map((layer, at) => converted(layer, join(folder, `${at}`))));
        return measure([scene, { ...scene, layers }], wholeFrame, effort.runs);
      });
      races.push({ name, whole, streamed });
    }
    const table = {
      caption: 'Frames from grids in memory, and from pyramids of them whose bricks are resident.',
      header: ['Scene', 'Working set', 'From memory', 'From pyramids', 'Ratio'],
      rows: races.map(rowOf),
    };
    return { tables: [table], targets: races.flatMap(targetsOf) };
  },
};

/** The layer with a pyramid in place of its grid, if it has one. The look stays, even where it is automatic. */
async function converted(layer: Layer, path: string): Promise<Layer> {
  if (layer.type !== 'volume' || !('values' in layer.data)) return layer;
  const { values, ...layout } = layer.data;
  const type = values.constructor.name.replace('Array', '').toLowerCase() as RawType;
  const [x, y, z] = layout.worldFromIndex.axes.map((axis) => Math.hypot(...axis));
  await writeFile(`${path}.raw`, values);
  await convert(`${path}.raw`, path, { raw: { shape: layout.dims, type, spacing: [x, y, z] }, labels: false });
  // A raw file keeps neither the grid's place nor the scaling of its values.
  return { ...layer, data: { ...(await loadData(path)), ...layout } as typeof layer.data };
}

function rowOf({ name, whole, streamed }: Race): string[] {
  const workingSet = megabytes(bricksOf(streamed.frame).workingSetBytes);
  return [name, workingSet, milliseconds(whole), milliseconds(streamed), (streamed.ms / whole.ms).toFixed(2)];
}

function targetsOf({ name, whole, streamed }: Race): Target[] {
  return [
    { claim: `on ${name}, every brick is resident`, met: bricksOf(streamed.frame).uploaded === 0, timed: false },
    {
      claim: `on ${name}, a frame from pyramids takes at most ${MOST_SLOWDOWN} times one from memory`,
      met: streamed.ms <= MOST_SLOWDOWN * whole.ms,
      timed: true,
    },
  ];
}
