import type { Gpu } from '../../gpu/gpu.ts';
import { uploadTexels } from '../../gpu/texels.ts';

/** Gathers the small arrays of a scene's layers in one texture, so that together they take one binding. */
export class Tables {
  private readonly starts = new Map<Uint32Array, number>();
  private texels = 0;

  /** Gives the texel at which the words will start. Their number must be a multiple of 4. */
  add(words: Uint32Array): number {
    if (!this.starts.has(words)) {
      this.starts.set(words, this.texels);
      this.texels += words.length / 4;
    }
    return this.starts.get(words) as number;
  }

  upload({ device, uploads }: Gpu): GPUTextureView {
    const parts = [...this.starts.keys()];
    return uploads.get(['tables', ...parts], (own) => own(uploadTexels(device, 'tables', parts)).createView());
  }
}
