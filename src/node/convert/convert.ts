import type { z } from 'zod';
import type { NumberType } from '../../data/arrays.ts';
import { type Built, type OnProgress, PyramidBuilder } from '../../derive/pyramid/build.ts';
import { type Plan, planPyramid } from '../../derive/pyramid/plan.ts';
import type { Target } from '../../derive/pyramid/target.ts';
import type { GridReader } from '../../formats/opened.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { validated } from '../../scene/validate.ts';
import { digestOf, type Stamp } from '../stamps.ts';
import { type Destination, destinationOf } from './destination.ts';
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
  /** @internal The tiles that an interrupted run had finished. */
  readonly keptTiles: number;
}

/** What every run of one conversion agrees on. */
export interface Task {
  readonly reader: GridReader;
  readonly plan: Plan;
  readonly destination: Destination;
  readonly job: Stamp;
  readonly onProgress: OnProgress;
  resultOf(built: Built): Conversion;
}

export async function convert(input: string, output: string, options: ConvertOptions = {}): Promise<Conversion> {
  const { reader, plan, destination, job, onProgress, resultOf } = await taskOf(input, output, options);
  const build = (target: Target): Promise<Built> => new PyramidBuilder(reader, plan, target, onProgress).build();
  return resultOf(await buildInPlace(destination, job.blind.length ? undefined : job.digest, build));
}

export async function taskOf(input: string, output: string, options: ConvertOptions): Promise<Task> {
  const { onProgress = (): void => {}, warn, ...given } = options;
  const { overwrite, raw, ...settings } = validated(settingsSchema, given);
  const { reader, names, stamp } = await openInput(input, raw, settings.labels, warn);
  const destination = await destinationOf(output, overwrite, names);
  const plan = planPyramid(reader.header, settings);
  const { digest, blind } = await stamp();
  const toldBy = settings.labels ? 'option' : plan.labels ? 'file' : 'values';
  const resultOf = ({ labelChannels, keptTiles }: Built): Conversion => ({
    levels: plan.levels.map(({ dims }) => dims),
    type: plan.type,
    labels: labelChannels.length > 0 ? { toldBy, channels: labelChannels } : undefined,
    keptTiles,
  });
  return { reader, plan, destination, job: { digest: digestOf([digest, raw, plan]), blind }, onProgress, resultOf };
}
