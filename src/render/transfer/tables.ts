import { checkLimit } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { maxTexels, uploadTexels } from '../../gpu/texels.ts';

/** Gathers the small arrays of a scene's layers in one texture, so that together they take one binding. */
export class Tables {
  private readonly parts: Uint32Array[] = [];
  private readonly starts = new Map<Uint32Array, number>();
  private texels = 0;

  /** Gives the texel at which the words start. Their number must be a multiple of 4. */
  add(words: Uint32Array): number {
    const start = this.starts.get(words) ?? this.append(words);
    this.starts.set(words, start);
    return start;
  }

  /** Adds all of another's words, in their order, so that they can point to each other. */
  addBlock(block: Tables): number {
    const start = this.texels;
    for (const words of block.parts) this.append(words);
    return start;
  }

  upload({ device, uploads }: Gpu): GPUTextureView {
    checkLimit('layers', 'entries of transfer functions and skip maps', this.texels, maxTexels(device));
    return uploads.get(['tables', ...this.parts], (own) =>
      own(uploadTexels(device, 'tables', this.parts)).createView(),
    );
  }

  private append(words: Uint32Array): number {
    this.parts.push(words);
    this.texels += words.length / 4;
    return this.texels - words.length / 4;
  }
}
