import { createRenderer, loadScene, orbit, type Renderer, type Scene } from '../node/index.ts';
import { prepareFolder, writeFiles } from './analyze/files.ts';
import { measureMeshes, needMapOf } from './analyze/meshes.ts';
import { printSummary } from './analyze/summary.ts';
import { Survey } from './analyze/survey.ts';
import { lossesOf } from './losses.ts';
import type { SceneOptions } from './options.ts';
import { Progress } from './progress.ts';
import { warn } from './terminal.ts';

interface AnalyzeFlags extends SceneOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export async function analyze(inputs: string[], flags: AnalyzeFlags): Promise<void> {
  const { output, json, size, field, orbit: frames = 1 } = flags;
  if (output) await prepareFolder(output);
  const set = { ...(size && { size }), ...flags.set };
  const scene = await loadScene(inputs, { set, field, turning: frames > 1, warn });

  const survey = new Survey(inputs, frames);
  const renderer = await createRenderer();
  try {
    await drawOrbit(renderer, scene, frames, survey);
    survey.meshes = await measureMeshes(renderer, scene);
    if (output && survey.meshes.length) survey.needMap = await needMapOf(renderer, scene);
  } finally {
    renderer.destroy();
  }
  for (const loss of lossesOf(scene, survey.frames)) warn(`the picture is not exact: ${loss}`);

  const written = output ? await writeFiles(output, survey) : [];
  if (json) process.stdout.write(survey.json());
  else printSummary(survey, written);
}

/** Frame 0 is drawn once beforehand, since uploading and compiling are no stage's cost. */
async function drawOrbit(renderer: Renderer, scene: Scene, frames: number, survey: Survey): Promise<void> {
  const progress = new Progress();
  try {
    for (let drawn = 0; drawn <= frames; drawn++) {
      const frame = Math.max(drawn - 1, 0);
      const onProgress = (share: number): void =>
        progress.show((drawn + share) / (frames + 1), `frame ${frame + 1} of ${frames}`);
      onProgress(0);
      const camera = orbit(scene.camera, (360 * frame) / frames);
      const analyzed = await renderer.analyze({ ...scene, camera }, { onProgress });
      if (drawn > 0) survey.add(analyzed);
    }
  } finally {
    progress.stop();
  }
}
