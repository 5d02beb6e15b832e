import type { Image, Renderer } from 'interlume';
import { coldScenes, pixelsFor } from '../mandelbulb/cold.ts';
import { pyramidFolder } from '../mandelbulb/files.ts';
import { bricksOf, withRenderer } from '../measure.ts';
import { difference } from '../pictures.ts';
import { count, megabytes, milliseconds } from '../report.ts';
import type { Context, Findings, Study } from '../study.ts';

const STRATEGIES = ['global', 'greedy'];
/** A preview is useful once it has no more than this share of the blank picture's difference from the finished one. */
const USEFUL = 1 / 2;

interface Preview extends Image {
  readonly ms: number;
}

/** Figure 9 of Fogal and others 2013, in numbers. */
export const previews: Study = {
  title: 'Previews',
  async run({ effort: { volumeSide } }: Context): Promise<Findings> {
    const rows: string[][] = [];
    for (const strategy of STRATEGIES)
      rows.push(await withRenderer((renderer) => rowOf(renderer, strategy, volumeSide)));
    const caption =
      `A first frame of the Mandelbulb of ${volumeSide}³, drawn once with \`onPreview\` and the default pool. ` +
      `A preview is useful once it differs from the finished picture at most ${USEFUL} times as much as a blank one.`;
    const header = ['Requests', 'First sight', 'First useful preview', 'To converge', 'Passes', 'Read'];
    return { tables: [{ caption, header, rows }], targets: [] };
  },
};

async function rowOf(renderer: Renderer, strategy: string, side: number): Promise<string[]> {
  const set = { 'render.brickRequests': strategy };
  const { solid } = await coldScenes(renderer, await pyramidFolder(side), pixelsFor(side), set);
  const seen: Preview[] = [];
  const start = performance.now();
  const frame = await renderer.render(solid, {
    onPreview: (image) => seen.push({ ...image, pixels: image.pixels.slice(), ms: performance.now() - start }),
  });
  // No brick is resident in the first pass, so its preview is blank.
  const [blank, ...errors] = seen.map((preview) => difference(preview, frame));
  const firstBelow = (share: number): string =>
    milliseconds(seen.slice(1).find((_, at) => errors[at] < share * blank) ?? frame.stats);
  const { passes, bytesRead } = bricksOf(frame);
  return [
    `\`${strategy}\``,
    firstBelow(1),
    firstBelow(USEFUL),
    milliseconds(frame.stats),
    count(passes),
    megabytes(bytesRead),
  ];
}
