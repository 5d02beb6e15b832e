import type { ComputeProgram } from '../../gpu/programs.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { Canvas } from '../canvas.ts';
import { hasMedia } from '../prepare.ts';
import { untilFinished } from '../status.ts';
import type { Lists } from './fill.ts';
import { storeSpec } from './stores/stores.ts';
import { chooseResolver } from './strategy.ts';

/** Puts each list in order, class by class. Gives the number of rays that lost fragments. */
export async function resolve(
  { gpu, settings, prepared }: Canvas,
  { store, census, load, resources }: Lists,
  writesOrder = hasMedia(prepared),
): Promise<number> {
  if (!load.fragments) return 0;
  const { commands, programs } = gpu;
  const starts = census.classSizes.map((_, index) =>
    census.classSizes.slice(0, index).reduce((sum, size) => sum + size, 0),
  );
  const opacity = prepared.transparent.reduce(
    (least, surface) => Math.min(least, surface.opacity),
    prepared.tracers.length ? 0 : 1,
  );
  const batches: { program: ComputeProgram; start: number; size: number; steps: number }[] = [];
  for (const [index, size] of census.classSizes.entries()) {
    if (!size) continue;
    const { spec, steps } = chooseResolver(settings, gpu.tuning, { bound: 2 ** index, deepest: load.deepest, opacity });
    const program = await programs.compute({
      root: 'abuffer/resolves/main',
      implementations: { ...storeSpec(store).implementations, ...spec.implementations },
      generated: prepared.readers,
      conditions: { ...spec.conditions, media: writesOrder },
      constants: { ...storeSpec(store).constants, ...spec.constants },
    });
    batches.push({ program, start: starts[index], size, steps });
  }

  const classStarts = new Uniforms().integers(...starts);
  commands.dispatch(await programs.compute({ root: 'abuffer/enqueue' }), { ...resources, classStarts }, load.rays / 64);
  const { truncated } = await untilFinished(gpu, (unfinished) => {
    for (const { program, start, size, steps } of batches) {
      const batch = new Uniforms().integers(start, size, unfinished, steps);
      commands.dispatch(program, { ...resources, batch }, size / 64);
    }
  });
  return truncated;
}
