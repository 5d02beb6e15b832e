// The process that `costAlone` starts.
import { type LoadOptions, loadScene } from 'interlume';
import { withRenderer } from './measure.ts';
import { inputNamed } from './scenes/index.ts';
import { wake } from './scenes/wake.ts';
import { shrunk } from './variants.ts';

export interface Job {
  /** As `--scene` takes it, or the number of tetrahedra in a `wake`. */
  readonly scene: string | number;
  readonly shrink: number;
  readonly set?: LoadOptions['set'];
}

export interface Cost {
  /** From loading the scene until the first frame is drawn. */
  readonly ms: number;
  /** Resident in the process, which on a software driver includes the device's. */
  readonly peakBytes: number;
  readonly nextFrameMs: number;
  readonly exact: boolean;
}

const { scene: name, shrink, set }: Job = JSON.parse(process.argv[2]);
const input = typeof name === 'number' ? wake(name) : inputNamed(name);
const start = performance.now();
const scene = shrunk(await loadScene(input, { set }), shrink);
const cost = await withRenderer(async (renderer): Promise<Cost> => {
  const { exact } = (await renderer.render(scene)).stats;
  const [ms, peakBytes] = [performance.now() - start, 1024 * process.resourceUsage().maxRSS];
  return { ms, peakBytes, exact, nextFrameMs: (await renderer.render(scene)).stats.ms };
});
console.log(JSON.stringify(cost));
