// The comparisons of sorts in the thesis on Met.3D, sections 2.4.2 and 2.4.3.
import { measure, resolveStage } from '../measure.ts';
import { milliseconds, speed } from '../report.ts';
import { type Context, type Effort, type Findings, type Study, staticArray } from '../study.ts';
import { type Settings, withSettings } from '../variants.ts';

export const SORTING_SCENES = ['quads', 'tubes'];

/** As in the thesis: linked lists, and one array that holds the longest of them. */
export function thesisSettings(effort: Effort): Settings {
  return { store: 'ppll', resolve: 'static', sort: 'heap', heapWidth: 4, localArray: staticArray(effort) };
}

export const sorts = comparison('Sorts', {
  Bubble: { sort: 'bubble' },
  Insertion: { sort: 'insertion' },
  Shell: { sort: 'shell' },
  'Binary heap': { heapWidth: 2 },
  'Quaternary heap': { heapWidth: 4 },
});

export const widths = comparison(
  'Heap widths',
  Object.fromEntries([2, 3, 4, 5].map((heapWidth) => [`Width ${heapWidth}`, { heapWidth }])),
);

/** The first of the columns is the baseline. */
function comparison(title: string, columns: Readonly<Record<string, Settings>>): Study {
  async function run({ subjects, effort }: Context): Promise<Findings> {
    const rows: string[][] = [];
    for await (const { name, scene } of subjects(SORTING_SCENES)) {
      const contenders = Object.values(columns).map((own) =>
        withSettings(scene, { ...thesisSettings(effort), ...own }),
      );
      const timings = await measure(contenders, resolveStage, effort.runs);
      rows.push([name, milliseconds(timings[0]), ...timings.map((timing) => speed(timing, timings[0]))]);
    }
    const labels = Object.keys(columns);
    const caption = `Speed of the resolve stage, with \`ppll\` and a \`static\` array of ${staticArray(effort)}.`;
    return { tables: [{ caption, header: ['Scene', 'Time at 1×', ...labels], rows }], targets: [] };
  }
  return { title, run };
}
