import type { Gpu } from '../../gpu/gpu.ts';
import { uploadTexels } from '../../gpu/texels.ts';
import type { LinesLayer } from '../../scene/surface-layers.ts';
import { segmentSampler, type TubePoints } from '../surfaces/tube-points.ts';

/** The rank of a segment that is not drawn. */
const HIDDEN = -1;

/** What importance and selection make of each segment, as `importance.wesl` reads it. The geometry knows nothing of it. */
export interface Marks {
  readonly texels: GPUTextureView;
  /** The mean factor on the opacity of the segments that are drawn. */
  readonly meanFade: number;
}

export function uploadMarks({ device, uploads }: Gpu, layer: LinesLayer, drawn: TubePoints): Marks | undefined {
  const { importance, selection, ranks, map } = layer;
  if (!importance && !selection && !layer.occlusion && !map) return undefined;
  return uploads.get([drawn, 'marks', importance?.field, importance?.exponent, selection, ranks], (own) => {
    const { offsets, sourceLines } = drawn;
    const marks = new Float32Array(4 * sourceLines.length);
    const importanceAt = importance ? segmentSampler(drawn, importance.field) : (): number => 0;
    const exponent = importance?.exponent ?? 0;
    let [shown, shortfall] = [0, 0];
    for (let line = 0; line + 1 < offsets.length; line++) {
      const rank = selection?.[line] === 0 ? HIDDEN : (ranks?.[line] ?? 0);
      for (let segment = offsets[line], at = 4 * segment; segment < offsets[line + 1]; segment++, at += 4) {
        marks[at + 2] = rank;
        marks[at + 3] = segment - offsets[line];
        if (rank === HIDDEN || segment + 1 === offsets[line + 1]) continue;
        marks[at] = importanceAt(segment, 0);
        marks[at + 1] = importanceAt(segment, 1);
        shortfall += 1 - ((marks[at] + marks[at + 1]) / 2) ** exponent;
        shown++;
      }
    }
    const texels = own(uploadTexels(device, 'marks', [new Uint32Array(marks.buffer)])).createView();
    return { texels, meanFade: 1 - shortfall / (shown || 1) };
  });
}
