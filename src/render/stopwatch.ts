import type { Commands } from '../gpu/commands.ts';

const STAGES = ['prepare', 'opaque', 'fill', 'resolve', 'composite', 'develop'] as const;

export type Stage = (typeof STAGES)[number];

/** Times a frame's stages. Not every driver has timestamps, so it waits on the queue, and only when asked to. */
export class Stopwatch {
  readonly stages = Object.fromEntries(STAGES.map((stage) => [stage, 0])) as Record<Stage, number>;
  private readonly commands?: Commands;
  private readonly start = performance.now();
  private latest = this.start;

  constructor(waitOn?: Commands) {
    this.commands = waitOn;
  }

  get elapsed(): number {
    return performance.now() - this.start;
  }

  /** Books the time since the last lap to no stage. */
  skip(): void {
    this.latest = performance.now();
  }

  /** Books the time since the last lap. */
  async lap(stage: Stage): Promise<void> {
    await this.commands?.finish();
    const now = performance.now();
    this.stages[stage] += now - this.latest;
    this.latest = now;
  }
}
