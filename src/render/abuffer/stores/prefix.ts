import type { Resources } from '../../../gpu/commands.ts';
import type { Gpu } from '../../../gpu/gpu.ts';

const CHUNK = 512;

/** Records the three dispatches of `prefix.wesl`. */
export async function sumPrefixes(
  { programs, commands, scratch }: Gpu,
  rays: number,
  resources: Resources,
): Promise<void> {
  const chunks = Math.ceil(rays / CHUNK);
  const chunkSums = scratch.buffer('chunkSums', 4 * chunks);
  for (const step of ['totals', 'across', 'within']) {
    const spec = { root: 'abuffer/stores/prefix', conditions: { [step]: true }, constants: { CHUNK: `${CHUNK}u` } };
    commands.dispatch(await programs.compute(spec), { ...resources, chunkSums }, step === 'across' ? 1 : chunks / 64);
  }
}
