import { checkLimit } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Prepared } from '../prepare.ts';
import { tableUniforms } from '../transfer/table.ts';
import type { Tables } from '../transfer/tables.ts';
import { type Optics, SIDE, SLICES_PER_OCTAVE } from './optics.ts';

/** The three-dimensional tables of a scene's cell meshes, one behind the other in one texture. */
export class Preintegration {
  /** The `Optics` struct of each. */
  readonly uniforms: readonly Uniforms[];
  private readonly optics: readonly Optics[];
  private readonly kept: { readonly view: GPUTextureView; built: boolean };

  constructor({ device, uploads }: Gpu, optics: readonly Optics[], tables: Tables) {
    this.optics = optics;
    let slices = 0;
    this.uniforms = optics.map(({ table, guide, octaves, shortest }) => {
      slices += octaves * SLICES_PER_OCTAVE;
      return tableUniforms(table, tables.add(table.words))
        .integers(tables.add(guide), slices - octaves * SLICES_PER_OCTAVE, octaves * SLICES_PER_OCTAVE)
        .floats(shortest);
    });
    checkLimit('layers', 'slices of pre-integration', slices, device.limits.maxTextureDimension3D);
    this.kept = uploads.get(['preintegrated', ...optics], (own) => {
      const texture = device.createTexture({
        label: 'preintegrated',
        size: [SIDE, SIDE, slices],
        dimension: '3d',
        format: 'rgba16float',
        usage: TEXTURE.sampled | TEXTURE.storage,
      });
      return { view: own(texture).createView(), built: false };
    });
  }

  /** Builds the tables, unless an earlier frame has. */
  async view({ programs, commands, scratch }: Gpu, { readers, tables }: Prepared): Promise<GPUTextureView> {
    const { kept, optics } = this;
    if (kept.built) return kept.view;
    const spec = { root: 'cells/preintegrate', generated: readers };
    const passes = [await programs.compute(spec), await programs.compute({ ...spec, root: 'cells/finish-table' })];
    const slices = SLICES_PER_OCTAVE * Math.max(...optics.map(({ octaves }) => octaves));
    const resources = {
      tables,
      entries: scratch.buffer('entries', 16 * SIDE * SIDE * slices),
      preintegrated: kept.view,
    };
    for (const [index, { octaves }] of optics.entries()) {
      for (const pass of passes) {
        for (let octave = 0; octave < octaves; octave++) {
          const job = new Uniforms().append(this.uniforms[index]).integers(octave);
          commands.dispatch(pass, { ...resources, job }, SIDE / 64, SIDE * SLICES_PER_OCTAVE);
        }
      }
    }
    await commands.finish();
    kept.built = true;
    return kept.view;
  }
}
