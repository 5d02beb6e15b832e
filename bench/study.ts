import type { Scene } from 'interlume';

/** How much work the studies do. */
export interface Effort {
  /** Timed frames of each contender. */
  readonly runs: number;
  /** Divides the sides of every image. */
  readonly shrink: number;
  /** Replaces every local array, where it is set. */
  readonly localArray?: number;
  /** Voxels along the edge of the Mandelbulb that is streamed. */
  readonly volumeSide: number;
}

export interface Subject {
  readonly name: string;
  /** As `--scene` takes it. */
  readonly input: string;
  readonly scene: Scene;
}

export interface Context {
  readonly effort: Effort;
  /** What the user named with `--scene`. */
  readonly chosen?: readonly string[];
  /** The user's scenes, or else the generated ones that `usual` names. */
  subjects(usual: readonly string[]): AsyncIterable<Subject>;
}

export interface Table {
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Target {
  readonly claim: string;
  readonly met: boolean;
  /** A smoke test's times mean nothing, so it does not judge these. */
  readonly timed: boolean;
}

export interface Findings {
  readonly tables: readonly Table[];
  readonly targets: readonly Target[];
}

/** One experiment. `studies/index.ts` lists them. */
export interface Study {
  readonly title: string;
  run(context: Context): Promise<Findings>;
}

export const FULL: Effort = { runs: 5, shrink: 1, volumeSide: 1024 };
export const SMOKE: Effort = { runs: 1, shrink: 4, localArray: 2, volumeSide: 96 };

/** The baseline's array: the largest that Lindholm and others 2015 used. */
export function staticArray({ localArray }: Effort): number {
  return localArray ?? 128;
}
