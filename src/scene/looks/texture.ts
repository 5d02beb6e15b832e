import type { Range } from '../../data/arrays.ts';
import type { Grid } from '../../data/grid.ts';
import { length } from '../../math/vec3.ts';
import { forSample } from './distribution.ts';

/** Along each axis. */
const MOST_SAMPLES = 60_000;
/** An axis with fewer voxels says nothing of texture, unless all are as short. */
const SHORTEST = 6;
/** Interpolation and filters make next neighbours alike, even in noise. */
const LAG = 2;
/** A dip of this share of the shown values parts two peaks. Rounding makes smaller ones. */
const DIP = 0.02;

interface Line {
  readonly values: Float64Array;
  /** From voxel to voxel, in world units. */
  readonly step: number;
}

/** Of the stretches of lines whose values are shown. */
export interface Runs {
  /** In world units: of the run that a shown voxel lies in, on average. */
  readonly length: number;
  /** For each shown voxel, not counting the first of a run. Tissue and noise have many, and a smooth field few. */
  readonly peaks: number;
}

/** How a grid's real values follow each other, along a sample of its rows, columns and pillars. */
export class Texture {
  private readonly lines: Line[] = [];

  constructor({ values, dims, slope, intercept, worldFromIndex }: Grid) {
    for (let axis = 0, stride = 1; axis < 3; stride *= dims[axis++]) {
      const size = dims[axis];
      if (size < Math.min(SHORTEST, Math.max(...dims))) continue;
      const step = length(worldFromIndex.axes[axis]);
      forSample(values.length / size, Math.ceil(MOST_SAMPLES / size), (line) => {
        const first = (line % stride) + (line - (line % stride)) * size;
        const real = new Float64Array(size);
        for (let at = 0; at < size; at++) real[at] = values[first + at * stride] * slope + intercept;
        this.lines.push({ values: real, step });
      });
    }
  }

  /** The share of the voxels on the grid's faces that are above a value. */
  facesAbove(value: number): number {
    const ends = this.lines.flatMap(({ values }) => [values[0], values[values.length - 1]]);
    return ends.filter((end) => end > value).length / ends.length;
  }

  /** Of the voxels that pass a test, the share whose neighbours do too: high in lobes, and low in ripples and noise. */
  coherence(passes: (value: number) => boolean): number {
    let [all, paired] = [0, 0];
    for (const { values } of this.lines) {
      for (let at = LAG; at < values.length; at++) {
        if (!passes(values[at])) continue;
        all++;
        if (passes(values[at - LAG])) paired++;
      }
    }
    return paired / all || 0;
  }

  /** What is shown begins at `low`. */
  runs([low, high]: Range): Runs {
    const dip = DIP * (high - low);
    let [shown, lengths, peaks] = [0, 0, 0];
    for (const { values, step } of this.lines) {
      let [run, extreme, falling] = [0, low, false];
      for (const value of values) {
        if (!(value > low)) {
          [run, extreme, falling] = [0, low, false];
          continue;
        }
        shown++;
        // The odd numbers add up to the square of the run.
        lengths += (2 * run++ + 1) * step;
        const turns: boolean = falling ? value > extreme + dip : value < extreme - dip;
        if (turns && falling) peaks++;
        if (turns) falling = !falling;
        extreme = turns ? value : falling ? Math.min(extreme, value) : Math.max(extreme, value);
      }
    }
    return { length: lengths / shown || 0, peaks: peaks / shown || 0 };
  }
}
