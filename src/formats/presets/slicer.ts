import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import type { Rows } from '../../math/curve.ts';
import { words } from '../text.ts';
import { type Point, pointsOf, rowsOf } from './curves.ts';
import type { Preset } from './preset.ts';

/** Interpolation, shading, diffuse, ambient, specular and its power. */
const SETTINGS = 6;
const MOST_LIGHT = 10;

const light = z.number().min(0).max(MOST_LIGHT);
const place = { x: z.number(), midpoint: z.number().optional(), sharpness: z.number().optional() };
const curve = z.object({ points: z.array(z.object({ ...place, y: z.number() })) });

const component = z.object({
  shade: z.boolean().default(false),
  lighting: z
    .object({ ambient: light.default(0.1), diffuse: light.default(0.7), specular: light.default(0.2) })
    .prefault({}),
  rgbTransferFunction: z.object({ points: z.array(z.object({ ...place, color: z.array(z.number()).length(3) })) }),
  scalarOpacity: curve,
  scalarOpacityUnitDistance: z.number().positive().default(1),
  gradientOpacity: curve.optional(),
  disableGradientOpacity: z.boolean().default(false),
});

/** Of `.vp.json`, which Slicer writes from version 5.9. */
export const volumePropertiesSchema = z.object({
  volumeProperties: z.array(z.object({ components: z.array(component).min(1) })).min(1),
});

export function presetOfComponent(file: string, stated: z.output<typeof component>): Preset {
  const pointsIn = ({ points }: z.output<typeof curve>): Point[] =>
    points.map(({ x, y, ...shape }) => ({ ...shape, value: x, channels: [y] }));
  const colors = stated.rgbTransferFunction.points.map(({ x, color, ...shape }) => ({
    ...shape,
    value: x,
    channels: color,
  }));
  const gradient = stated.disableGradientOpacity ? undefined : stated.gradientOpacity;
  return {
    color: rowsOf(file, 'colour curve', colors),
    opacity: rowsOf(file, 'opacity curve', pointsIn(stated.scalarOpacity)),
    gradientOpacity: weightsOf(file, gradient ? pointsIn(gradient) : []),
    unit: stated.scalarOpacityUnitDistance,
    shading: stated.shade ? stated.lighting : 'none',
    absolute: true,
  };
}

/** A `.vp` file: six settings, then three curves that each begin with their count of numbers. */
export function presetOfText(file: string, text: string): Preset {
  const numbers = words(text).map(Number);
  if (!numbers.every(Number.isFinite))
    throw fileError(file, 'is neither a Slicer volume property nor a ParaView colour map');
  let at = SETTINGS;
  const [opacity, gradient, color] = (['opacity', 'gradient opacity', 'colour'] as const).map((name) => {
    const count = numbers[at++];
    if (!(count >= 0 && at + count <= numbers.length)) throw fileError(file, `is cut short within its ${name} curve`);
    at += count;
    return pointsOf(file, `${name} curve`, numbers.slice(at - count, at), name === 'colour' ? 3 : 1);
  });
  const [, shade, diffuse, ambient, specular] = numbers;
  if (![diffuse, ambient, specular].every((factor) => light.safeParse(factor).success)) {
    throw fileError(file, `its lighting is not from 0 to ${MOST_LIGHT}`);
  }
  return {
    color: rowsOf(file, 'colour curve', color),
    opacity: rowsOf(file, 'opacity curve', opacity),
    gradientOpacity: weightsOf(file, gradient),
    unit: 1,
    shading: shade ? { ambient, diffuse, specular } : 'none',
    absolute: true,
  };
}

/** Most presets have a curve that is 1 throughout, which would cost gradients for nothing. */
function weightsOf(file: string, points: readonly Point[]): Rows | undefined {
  return points.every(({ channels }) => channels[0] === 1) ? undefined : rowsOf(file, 'gradient opacity curve', points);
}
