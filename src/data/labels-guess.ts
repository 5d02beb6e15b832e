import type { Grid } from './grid.ts';
import { isLabel, labelOf, type Scaled } from './labels.ts';
import { cached } from './memo.ts';

/** The lines along each axis hold a thirtieth of the voxels, within these bounds. */
const FEWEST_SAMPLED = 2 ** 14;
const MOST_SAMPLED = 2 ** 18;
/** Steps of this share of a cycle spread evenly, and fall in with no pattern of the data. */
const GOLDEN_RATIO = 0.6180339887498949;
/** Up to this many values may follow each other as nested shells without making a ramp. */
const MOST_SHELLS = 16;
/** Shares of the runs. Specks were up to 0.2 in real label maps, and from 0.67 in real scans. */
const MOST_SPECKS = 0.4;
const MOST_STAIRS = 0.5;
/** Of the runs that follow another object. A noisy mask of a background must not hide the grain of a scan within it. */
const MOST_GRAIN = 0.8;

/** Tells labels from a scan by the runs of equal voxels along some lines. A volume may be added in parts. */
export class LabelEvidence {
  private onlyIds = true;
  /** Few segmentations fill their grid, so one without a background must make a better case. */
  private hasBackground = false;
  /** Only the first few are kept. */
  private readonly ids = new Set<number>();
  /** Runs of any id but 0. */
  private runs = 0;
  /** Runs of one voxel that follow another object, as in noise or texture. */
  private specks = 0;
  /** Runs of any length that do. */
  private followers = 0;
  /** Runs that go on the way that the two before them went, as on a smooth slope. */
  private stairs = 0;

  add(grid: Scaled & Pick<Grid, 'dims'>): void {
    const { dims, values } = grid;
    const voxels = Math.min(Math.max(values.length / 30, FEWEST_SAMPLED), MOST_SAMPLED);
    for (let axis = 0, stride = 1; axis < 3; stride *= dims[axis++]) {
      const length = dims[axis];
      if (length === 1 && values.length > 1) continue;
      const lines = values.length / length;
      const sampled = Math.min(lines, Math.ceil(voxels / length));
      for (let sample = 0; sample < sampled && this.onlyIds; sample++) {
        const line = sampled === lines ? sample : Math.floor(((sample * GOLDEN_RATIO) % 1) * lines);
        this.addLine(grid, (line % stride) + (line - (line % stride)) * length, stride, length);
      }
    }
  }

  get suggestsLabels(): boolean {
    if (!this.onlyIds) return false;
    const isFog = !this.hasBackground && this.ids.size === 1;
    const isSmooth = this.ids.size > MOST_SHELLS && this.stairs > MOST_STAIRS * this.runs;
    const mostSpecks = this.hasBackground ? MOST_SPECKS : MOST_SPECKS / 2;
    const isGrainy = this.ids.size > MOST_SHELLS && this.specks > Math.max(MOST_GRAIN * this.followers, this.runs / 20);
    return !isFog && !isSmooth && !isGrainy && this.specks <= mostSpecks * this.runs;
  }

  private addLine(grid: Scaled, first: number, stride: number, length: number): void {
    const { values } = grid;
    let [previous, previousStep] = [0, 0];
    for (let start = 0, end = 1; start < length; start = end++) {
      const stored = values[first + start * stride];
      while (end < length && values[first + end * stride] === stored) end++;
      const id = labelOf(grid, stored);
      this.onlyIds &&= isLabel(id);
      if (this.ids.size <= MOST_SHELLS) this.ids.add(id);
      const step = id === 0 || previous === 0 ? 0 : Math.sign(id - previous);
      if (id === 0) this.hasBackground = true;
      else this.runs++;
      if (step !== 0) this.followers++;
      if (step !== 0 && end - start === 1) this.specks++;
      if (step !== 0 && step === previousStep) this.stairs++;
      [previous, previousStep] = [id, step];
    }
  }
}

const verdicts = new WeakMap<Grid, boolean>();

/** Whether a sample of the grid is whole numbers in constant regions. An empty mask counts. */
export function looksLikeLabels(grid: Grid): boolean {
  return cached(verdicts, grid, () => {
    const evidence = new LabelEvidence();
    evidence.add(grid);
    return evidence.suggestsLabels;
  });
}
