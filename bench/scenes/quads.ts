import type { SceneDescription } from 'interlume';
import { scatter } from '../../examples/noise.ts';
import { meshOf, type Patch, times } from '../../examples/shapes.ts';

interface Stack {
  readonly layers: number;
  readonly opacity: number;
  readonly size: readonly [number, number];
}

/** Quads that fill the view, drawn in no order of depth: the worst case of Lindholm and others 2015, section 7.2. */
export function shuffledQuads({ layers, opacity, size }: Stack): SceneDescription {
  const quads = times(
    layers,
    (quad): Patch =>
      (u, v) => [4 * u - 2, 4 * v - 2, scatter(quad)],
  );
  return {
    size,
    camera: { position: [0, 0, 2], target: [0, 0, 0], height: 1 },
    layers: [{ source: meshOf(quads, 1, ([, , z]) => z), field: 'value', opacity, shading: 'none' }],
  };
}
