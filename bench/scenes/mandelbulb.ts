import { createGrid, type Dataset, type SceneDescription } from 'interlume';
import { times } from '../../examples/shapes.ts';
import { sliceOf } from '../mandelbulb/field.ts';

/** About the size of a scan of a head. */
const SIDE_IN_MEMORY = 192;

/** Opacity by value. Rays stop at the `solid` bulb, and go on through the `veiled` one's shell to a finer core. */
const OPACITIES = {
  solid: [
    [50, 0],
    [90, 0.9],
  ],
  veiled: [
    [5, 0],
    [20, 0.03],
    [35, 0],
    [110, 0],
    [170, 0.9],
  ],
} as const;

export type Look = keyof typeof OPACITIES;

/** `source` is a Mandelbulb in a cube one unit wide, with a corner at the origin. */
export function mandelbulbScene(source: Dataset, pixels: number, look: Look = 'solid'): SceneDescription {
  const color = [
    [20, 0.3, 0.5, 1],
    [60, 1, 0.8, 0.5],
    [160, 0.9, 0.35, 0.15],
  ];
  return {
    size: [pixels, pixels],
    camera: { position: [2.25, -0.65, 1.4], target: [0.5, 0.5, 0.5] },
    layers: [{ source, transfer: { color, opacity: OPACITIES[look], unit: 0.004 } }],
  };
}

export function mandelbulbInMemory(): SceneDescription {
  const side = SIDE_IN_MEMORY;
  const values = new Uint8Array(Buffer.concat(times(side, (z) => sliceOf(side, z))));
  const source = createGrid({ values, dims: [side, side, side], spacing: [1 / side, 1 / side, 1 / side] });
  return mandelbulbScene(source, 512, 'veiled');
}
