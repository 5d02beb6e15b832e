import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type ConvertOptions, convert, type Renderer } from 'interlume';
import { coldScenes } from '../mandelbulb/cold.ts';
import { layoutOf, rawFile } from '../mandelbulb/files.ts';
import { bricksOf, withRenderer } from '../measure.ts';
import { megabytes, milliseconds } from '../report.ts';
import { withFolder } from '../scratch.ts';
import type { Context, Findings, Study } from '../study.ts';

const CHUNK_SIZES = [32, 64, 128, 256];
const CODECS = ['none', 'lz4', 'zstd', 'gzip'] as const;

type Format = Required<Pick<ConvertOptions, 'chunkSize' | 'codec'>>;

/** Figures 7 and 8 of Fogal and others 2013. It builds many pyramids, so its volume has half the side. */
export const chunks: Study = {
  title: 'Chunks and codecs',
  async run({ effort }: Context): Promise<Findings> {
    const side = effort.volumeSide / 2;
    const rows: string[][] = [];
    await withRenderer(async (renderer) => {
      for (const chunkSize of CHUNK_SIZES) {
        for (const codec of CODECS) {
          rows.push(await withFolder((folder) => rowOf(renderer, folder, side, { chunkSize, codec })));
        }
      }
    });
    const caption =
      `A Mandelbulb of only ${side}³, converted once in each format. What is read, and the time of that stage, ` +
      "are of one first frame at level 0, from files in the system's cache.";
    const header = ['Chunk', 'Codec', 'Building', 'Size', 'Read', 'Reading'];
    return { tables: [{ caption, header, rows }], targets: [] };
  },
};

async function rowOf(renderer: Renderer, folder: string, side: number, format: Format): Promise<string[]> {
  const raw = await rawFile(side);
  const start = performance.now();
  await convert(raw, folder, { raw: layoutOf(side), ...format });
  const ms = performance.now() - start;
  const { solid } = await coldScenes(renderer, folder, side);
  const { bytesRead, stages } = bricksOf(await renderer.render(solid));
  return [
    String(format.chunkSize),
    `\`${format.codec}\``,
    milliseconds({ ms }),
    megabytes(await bytesIn(folder)),
    megabytes(bytesRead),
    milliseconds({ ms: stages.read }),
  ];
}

async function bytesIn(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true });
  const entries = await Promise.all(names.map((name) => stat(join(folder, name))));
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}
