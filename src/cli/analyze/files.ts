import { join } from 'node:path';
import { checkWritable, makeFolder, writeWhole } from '../../node/output.ts';
import { writePng } from '../../node/png.ts';
import { complexityImage } from './complexity-image.ts';
import { histogramPlot } from './histogram-plot.ts';
import { pathPlot } from './path-plot.ts';
import type { Survey } from './survey.ts';

const FIGURES = 'analysis.json';

/** Finds a folder that cannot be written before the work. */
export async function prepareFolder(folder: string): Promise<void> {
  await makeFolder(folder);
  await checkWritable(join(folder, FIGURES));
}

/** Gives the paths that it wrote. */
export async function writeFiles(folder: string, survey: Survey): Promise<string[]> {
  const contents = {
    'complexity.png': complexityImage(survey.deepest),
    'histogram.svg': histogramPlot(survey),
    ...(survey.isPath && { 'orbit.svg': pathPlot(survey) }),
    ...(survey.needMap && { 'k.png': survey.needMap }),
    [FIGURES]: survey.json(),
  };
  const paths: string[] = [];
  for (const [name, content] of Object.entries(contents)) {
    const path = join(folder, name);
    await (typeof content === 'string' ? writeWhole(path, content) : writePng(path, content));
    paths.push(path);
  }
  return paths;
}
