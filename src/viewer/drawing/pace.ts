/** Thirty frames a second, or on a slow adapter a tenth of an exact frame's time, up to the second figure. */
const [QUICK_MS, BEARABLE_MS] = [33, 90];
const EXACT_SHARE = 0.1;
const FIRST_LEVEL = 4;
/** A step of refinement has eight times the rays of the last, and is worth it if the exact frame is this far off. */
const [STRIDE, LONG_WAIT_MS] = [3, 600];

/** Chooses the level of drafts from the time that frames take. See drafts.ts. */
export class Pace {
  level = FIRST_LEVEL;
  private exactMs?: number;
  private wasSlow = false;

  /** Books a frame that was drawn while things moved. */
  afterDraft(level: number, ms: number): void {
    const budget = Math.min(Math.max(EXACT_SHARE * (this.exactMs ?? 0), QUICK_MS), BEARABLE_MS);
    const excess = Math.log2(ms / budget);
    // One slow frame may only have compiled a shader, or uploaded.
    if (excess > 0.4) this.level = level + (this.wasSlow ? Math.ceil(excess) : 1);
    else this.level = excess < -0.8 ? Math.max(0, level - 1) : level;
    this.wasSlow = excess > 0.4;
  }

  afterExact(ms: number): void {
    this.exactMs = ms;
    if (ms < QUICK_MS) this.level = 0;
  }

  /** The levels to draw at rest, after a draft at `level`. The last is exact. */
  refinements(level: number): number[] {
    const between: number[] = [];
    if ((this.exactMs ?? Infinity) > LONG_WAIT_MS)
      for (let next = level - STRIDE; next >= STRIDE - 1; next -= STRIDE) between.push(next);
    return level ? [...between, 0] : [];
  }
}
