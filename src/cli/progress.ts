import { Presets, SingleBar } from 'cli-progress';

/** Work that is over sooner than this shows no bar. */
const PATIENCE_MS = 700;
const STEPS = 1000;

/** A bar on standard error, where that is a terminal. */
export class Progress {
  private readonly start = performance.now();
  private bar?: SingleBar;

  show(share: number, label: string): void {
    if (!process.stderr.isTTY || performance.now() - this.start < PATIENCE_MS) return;
    if (!this.bar) {
      const format = '{bar} {percentage}% {label}, {eta_formatted} left';
      this.bar = new SingleBar({ format, clearOnComplete: true, barsize: 30 }, Presets.shades_classic);
      this.bar.start(STEPS, Math.floor(share * STEPS), { label });
    }
    this.bar.update(Math.floor(share * STEPS), { label });
  }

  stop(): void {
    this.bar?.stop();
  }
}
