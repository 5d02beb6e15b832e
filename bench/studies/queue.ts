import { measure, resolveStage } from '../measure.ts';
import { speed } from '../report.ts';
import type { Context, Findings, Study } from '../study.ts';
import { withOpacity, withSettings } from '../variants.ts';
import { SORTING_SCENES, thesisSettings } from './sorting.ts';

/** A layer of opacity 0 or 1 reaches no list, so the two ends stop just short. */
const OPACITIES = [0.001, 0.0625, 0.125, 0.25, 0.5, 0.75, 0.999];

/** Table 2.10 of the thesis on Met.3D: the more opaque the fragments, the sooner the queue can stop. */
export const queue: Study = {
  title: 'The queue by opacity',
  async run({ subjects, effort }: Context): Promise<Findings> {
    const rows: string[][] = [];
    for await (const { name, scene } of subjects(SORTING_SCENES)) {
      const sorted = withSettings(scene, thesisSettings(effort));
      const pair = [sorted, withSettings(sorted, { resolve: 'heap' })];
      const contenders = OPACITIES.flatMap((opacity) => pair.map((member) => withOpacity(member, opacity)));
      const timings = await measure(contenders, resolveStage, effort.runs);
      rows.push([name, ...OPACITIES.map((_, at) => speed(timings[2 * at + 1], timings[2 * at]))]);
    }
    const caption = 'Speed of the resolve stage with `heap`, over a full heap sort of the same lists, by opacity.';
    return { tables: [{ caption, header: ['Scene', ...OPACITIES.map(String)], rows }], targets: [] };
  },
};
