import type { Resources } from '../../gpu/commands.ts';
import type { ShaderSpec } from '../../gpu/linker.ts';
import type { Canvas } from '../canvas.ts';
import { castRays } from '../composite/cast.ts';
import type { MediumPlan } from '../media/grid-medium.ts';
import type { Medium } from '../media/medium.ts';
import type { Rect } from '../pages.ts';

/** The keys that each volume takes for its fragments. A ray numbers its own, by twos. */
export const TRACER_KEYS = 2 ** 18;

/** As `runs.wesl` numbers them. */
const COMBINES = ['over', 'max', 'add'];
/** Words of its `Runs` struct. */
const RUNS_WORDS = 24;

/** A volume that gives fragments. */
export interface Tracer {
  readonly plan: MediumPlan;
  readonly medium: Medium;
}

/** Adds the isosurfaces, maxima, contours and object boundaries of the scene's volumes to the tile's lists. */
export async function traceVolumes(
  canvas: Canvas,
  tile: Rect,
  store: Partial<ShaderSpec>,
  resources: Resources,
): Promise<void> {
  const { gpu, page, prepared } = canvas;
  const { picking } = prepared;
  for (const { plan, medium } of prepared.tracers) {
    const combine = picking ? 'over' : (plan.layer.labels?.combine ?? 'over');
    const spec: ShaderSpec = {
      root: 'trace/main',
      implementations: store.implementations,
      conditions: { filling: true, picking },
      constants: { ...store.constants, COMBINE: COMBINES.indexOf(combine), KEYS: `${TRACER_KEYS}u` },
    };
    const postponedRuns = gpu.scratch.buffer('postponedRuns', 4 * RUNS_WORDS * page.targetSize[0] * page.targetSize[1]);
    await castRays(canvas, tile, { spec, media: [medium], resources: { ...resources, postponedRuns } });
  }
}
