import type { z } from 'zod';
import { normalize, scale, type Vec3 } from '../math/vec3.ts';
import { type lightingSchema, lightSchema } from './schema/lighting.ts';

const HEADLIGHT = [lightSchema.parse({})];
/** A light along the view casts no shadow that the camera sees, so it only fills in. */
const KEY_AND_FILL = [
  lightSchema.parse({ direction: [0.5, -0.6, 0.62], intensity: 0.9 }),
  lightSchema.parse({ intensity: 0.3, shadows: false }),
];

export interface Light {
  /** Of length 1. */
  readonly direction: Vec3;
  readonly space: 'camera' | 'world';
  /** Times its intensity. */
  readonly color: Vec3;
  readonly shadows: boolean;
}

export interface Lighting {
  /** Those that cast shadows come first. */
  readonly lights: readonly Light[];
  readonly ambientOcclusion: number;
  readonly resolution?: number;
}

/** Undefined for the one plain light along the view, which needs none of the shaders for lights. */
export function lightingOf(keys: z.output<typeof lightingSchema>): Lighting | undefined {
  if (!keys.lights && !keys.shadows && !keys.ambientOcclusion) return undefined;
  const lights = (keys.lights ?? (keys.shadows ? KEY_AND_FILL : HEADLIGHT)).map((light) => ({
    direction: normalize(light.direction),
    space: light.space,
    color: scale(light.color, light.intensity),
    shadows: light.shadows ?? keys.shadows,
  }));
  return {
    lights: lights.toSorted((a, b) => Number(b.shadows) - Number(a.shadows)),
    ambientOcclusion: Number(keys.ambientOcclusion),
    resolution: keys.resolution,
  };
}
