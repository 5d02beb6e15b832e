import { prepareFolder, writeFiles } from './analyze/files.ts';
import { measureMeshes, needMapOf } from './analyze/meshes.ts';
import { printSummary } from './analyze/summary.ts';
import { Survey } from './analyze/survey.ts';
import { forEachFrame } from './frames.ts';
import type { SceneOptions } from './options.ts';

interface AnalyzeFlags extends SceneOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export async function analyze(inputs: string[], flags: AnalyzeFlags): Promise<void> {
  const { output, json, orbit = 1 } = flags;
  if (output) await prepareFolder(output);

  const survey = new Survey(inputs, orbit);
  await forEachFrame(inputs, flags, async (renderer, scene, { onProgress }, frame) => {
    // The first drawing uploads and compiles, which is no stage's cost.
    const warmUpShare = frame === 0 ? 0.5 : 0;
    if (warmUpShare) await renderer.analyze(scene, { onProgress: (share) => onProgress?.(warmUpShare * share) });
    const analyzed = await renderer.analyze(scene, {
      onProgress: (share) => onProgress?.(warmUpShare + (1 - warmUpShare) * share),
    });
    survey.add(analyzed);
    if (frame === 0) survey.meshes = await measureMeshes(renderer, scene);
    if (frame === 0 && output && survey.meshes.length) survey.needMap = await needMapOf(renderer, scene);
    return analyzed.stats;
  });

  const written = output ? await writeFiles(output, survey) : [];
  if (json) process.stdout.write(survey.json());
  else printSummary(survey, written);
}
