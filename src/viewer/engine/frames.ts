import { evaluate } from '../../math/curve.ts';
import type { Analysis } from '../../render/analysis.ts';
import type { Camera } from '../../scene/camera.ts';
import { colormapRows } from '../../scene/colormaps.ts';
import { overlaySvg } from '../../scene/overlay/svg.ts';
import type { Job, Painting } from '../drawing/painter.ts';

export interface Sitting extends Job {
  /** The page's number for this view of this scene. */
  readonly ticket: number;
  /** Whether depth complexity is shown in the picture's place. */
  readonly complexity?: boolean;
}

/** A painting as the page gets it. */
export interface Shown extends Omit<Painting, 'analysis'> {
  readonly type: 'frame';
  readonly ticket: number;
  readonly camera: Camera;
  readonly analysis?: Omit<Analysis, 'depthComplexity'>;
  /** As SVG. */
  readonly overlay?: string;
}

export function shownOf({ analysis, ...painting }: Painting, { scene, ticket, complexity }: Sitting): Shown {
  const frame = { ...painting, type: 'frame', ticket, camera: scene.camera } as const;
  const overlay = scene.overlay && !complexity ? overlaySvg(scene) : undefined;
  if (!analysis) return { ...frame, overlay };
  const { depthComplexity, ...figures } = analysis;
  if (complexity) paintComplexity(painting.pixels, analysis);
  return { ...frame, overlay, analysis: figures };
}

/** Viridis from 1 to the greatest, and black for none. */
function paintComplexity(pixels: Uint8ClampedArray, { depthComplexity, histogram }: Analysis): void {
  const rows = colormapRows('viridis', [1, Math.max(histogram.length - 1, 2)]);
  const palette = histogram.map((_, depth) => [...evaluate(rows, depth).map((part) => (depth ? 255 * part : 0)), 255]);
  for (const [pixel, depth] of depthComplexity.entries()) pixels.set(palette[depth], 4 * pixel);
}
