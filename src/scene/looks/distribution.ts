import type { Grid } from '../../data/grid.ts';
import { cached } from '../../data/memo.ts';
import { firstIndex } from '../../math/curve.ts';

const MOST_SAMPLES = 200_000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const known = new WeakMap<Grid, Distribution>();

/** Visits all of `count` items, or an even spread of them that no row length falls into step with. */
export function forSample(count: number, most: number, visit: (index: number) => void): void {
  const stride = Math.max(1, count / most);
  for (let sample = 0; sample * stride < count; sample++) {
    visit(Math.min(Math.floor((sample + (stride > 1 ? (sample * GOLDEN) % 1 : 0)) * stride), count - 1));
  }
}

/** A sample of finite values, in rising order. */
export class Distribution {
  readonly values: Float64Array;

  constructor(values: Float64Array) {
    this.values = values;
  }

  static of(grid: Grid): Distribution {
    return cached(known, grid, () => Distribution.sampled(grid.values, MOST_SAMPLES, grid.slope, grid.intercept));
  }

  /** Of at most so many of the values. */
  static sampled(values: ArrayLike<number>, most: number, slope = 1, intercept = 0): Distribution {
    const finite: number[] = [];
    forSample(values.length, most, (index) => {
      if (Number.isFinite(values[index])) finite.push(values[index] * slope + intercept);
    });
    return new Distribution(Float64Array.from(finite).sort());
  }

  quantile(share: number): number {
    return this.values[Math.round(share * (this.values.length - 1))] ?? 0;
  }

  shareWithin(low: number, high: number): number {
    return (this.above(low).values.length - this.above(high).values.length) / this.values.length;
  }

  above(value: number): Distribution {
    return new Distribution(
      this.values.subarray(firstIndex(this.values.length, (index) => this.values[index] > value)),
    );
  }

  /** Otsu's threshold between background and object. Values past `cap` count as `cap`, so outliers cannot pull it. */
  threshold(cap: number): number {
    const capped = this.values.map((value) => Math.min(value, cap) - this.values[0]);
    const total = capped.reduce((sum, value) => sum + value, 0);
    let [below, best, threshold] = [0, 0, cap];
    for (let count = 1; count < capped.length; count++) {
      below += capped[count - 1];
      const rest = capped.length - count;
      const [lowMean, highMean] = [below / count, (total - below) / rest];
      const separation = count * rest * (highMean - lowMean) ** 2;
      if (capped[count] > capped[count - 1] && separation > best) {
        [best, threshold] = [separation, this.values[0] + (lowMean + highMean) / 2];
      }
    }
    return threshold;
  }
}

/** Whether a range reaches so far to both sides of 0 that its colours should meet there. */
export function hasBothSigns([low, high]: readonly [number, number]): boolean {
  return -low > high / 5 && high > -low / 5;
}
