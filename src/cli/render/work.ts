import type { Stamp } from '../../node/stamps.ts';
import type { FrameStats } from '../../render/exposure.ts';
import type { Renderer } from '../../render/renderer.ts';
import type { Progress } from '../progress.ts';
import { warn } from '../terminal.ts';
import type { RenderFlags } from './usage.ts';

/** What drawing a still and drawing a film both have to hand. */
export interface Work {
  readonly flags: RenderFlags;
  readonly progress: Progress;
  /** Starts the device at the first call, so that a run with nothing to draw needs none. */
  renderer(): Promise<Renderer>;
  job(): Promise<Stamp>;
}

export type Drawn = FrameStats & { readonly frame?: number };

/** Those of a run's own frames or tiles that it has to draw. `isDone` tells whether a file is whole, and of this job. */
export async function stillToDraw(
  { flags }: Work,
  { blind }: Stamp,
  own: readonly number[],
  isDone: (number: number) => Promise<boolean>,
): Promise<readonly number[]> {
  // What is kept has no figures.
  if (flags.stats) return own;
  const lacking = await notDone(own, isDone);
  if (!blind.length || lacking.length === own.length) return lacking;
  warn(`${blind[0]}: a change in it would not show, so what an earlier run drew is drawn again`);
  return own;
}

export async function notDone(
  numbers: readonly number[],
  isDone: (number: number) => Promise<boolean>,
): Promise<number[]> {
  const lacking: number[] = [];
  for (const number of numbers) if (!(await isDone(number))) lacking.push(number);
  return lacking;
}

export const STALE = 'absent, damaged, or from another scene or other data';
