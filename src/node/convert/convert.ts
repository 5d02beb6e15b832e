import { createHash } from 'node:crypto';
import type { z } from 'zod';
import { version } from '../../../package.json';
import type { NumberType } from '../../data/arrays.ts';
import { type OnProgress, PyramidBuilder } from '../../derive/pyramid/build.ts';
import { planPyramid } from '../../derive/pyramid/plan.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { validated } from '../../scene/validate.ts';
import { destinationOf } from './destination.ts';
import { openInput } from './input.ts';
import { settingsSchema } from './options.ts';
import { buildInPlace } from './workplace.ts';

export interface ConvertOptions extends z.input<typeof settingsSchema> {
  /** To stop the conversion, throw from it. */
  readonly onProgress?: OnProgress;
  /** Hears of whatever the input holds that is left out. */
  readonly warn?: (message: string) => void;
}

export interface Conversion {
  /** The size of each level, the finest first. */
  readonly levels: readonly Vec3[];
  readonly type: NumberType;
  /** Set where ids were kept and not averaged: what told so, and of which channels. */
  readonly labels?: { readonly toldBy: 'option' | 'file' | 'values'; readonly channels: readonly number[] };
  /** The tiles that an interrupted run had finished. */
  readonly keptTiles: number;
}

export async function convert(input: string, output: string, options: ConvertOptions = {}): Promise<Conversion> {
  const { onProgress = (): void => {}, warn, ...given } = options;
  const { overwrite, raw, ...settings } = validated(settingsSchema, given);
  const { reader, names, stamp } = await openInput(input, raw, warn);
  const destination = await destinationOf(output, overwrite, names);
  const plan = planPyramid(reader.header, settings);
  const job =
    stamp &&
    createHash('sha256')
      .update(JSON.stringify([version, stamp, raw, plan]))
      .digest('hex');
  const { labelChannels, keptTiles } = await buildInPlace(destination, job, (target) =>
    new PyramidBuilder(reader, plan, target, onProgress).build(),
  );
  const toldBy = settings.labels ? 'option' : plan.labels ? 'file' : 'values';
  return {
    levels: plan.levels.map(({ dims }) => dims),
    type: plan.type,
    labels: labelChannels.length > 0 ? { toldBy, channels: labelChannels } : undefined,
    keptTiles,
  };
}
