import { z } from 'zod';
import { LIMITS } from '../../data/limits.ts';
import { choice, keys } from '../values.ts';
import { positive } from './layer.ts';

// The keys of `film`. See ../schema.ts.

const easing = choice(['linear', 'ease-in', 'ease-out', 'ease-in-out', 'step']).default('linear');

const keyframe = keys({
  frame: z
    .int()
    .min(0)
    .max(LIMITS.frames - 1)
    .describe('From 0. Each keyframe comes after the one before'),
  set: z.record(z.string(), z.unknown()).default({}).describe('Values by their paths, such as `layers.0.opacity`'),
  orbit: z.number().optional().describe('The degrees by which the camera has turned'),
  zoom: positive.optional().describe('How many times closer the camera has come'),
  easing: easing.describe('The pace on the way to this keyframe'),
});

export const filmSchema = keys({
  frames: z
    .int()
    .min(1)
    .max(LIMITS.frames)
    .optional()
    .describe('By default, up to the last keyframe; or one for each time step; or else 120'),
  fps: positive.max(1000).default(25).describe('Frames a second, in a video'),
  orbit: z.number().default(0).describe('The degrees by which the camera turns, counter-clockwise. 360 makes a loop'),
  time: z
    .union([z.boolean(), z.tuple([z.number(), z.number()]).readonly()], 'must be true, false or [from, to]')
    .optional()
    .describe('Plays all times, or `[from, to]`. It is `true` where nothing else moves'),
  easing: easing.describe('The pace of `orbit` and `time`'),
  keyframes: z
    .array(keyframe)
    .max(LIMITS.keyframes)
    .readonly()
    .default([])
    .superRefine((all, context) => {
      const at = all.findIndex(({ frame }, index) => index > 0 && frame <= all[index - 1].frame);
      if (at < 0) return;
      const message = `is ${all[at].frame}, but must come after the ${all[at - 1].frame} of the keyframe before`;
      context.addIssue({ code: 'custom', path: [at, 'frame'], message });
    }),
});

export type FilmKeys = z.output<typeof filmSchema>;
export type Easing = FilmKeys['easing'];
