import type { SingleBar } from 'cli-progress';

const bars = process.stderr.isTTY ? await import('cli-progress') : undefined;

/** Work that is over sooner than this shows no bar. */
const PATIENCE_MS = 700;
const STEPS = 1000;

/** A bar on standard error, where that is a terminal. */
export class Progress {
  private start = performance.now();
  private bar?: SingleBar;
  /** The pace is taken from the first progress on. What came before that was also spent on starting. */
  private first?: { readonly share: number; readonly time: number };

  show(share: number, label: string): void {
    if (!bars) return;
    const time = performance.now();
    if (share > 0) this.first ??= { share, time };
    if (time - this.start < PATIENCE_MS) return;
    const { first } = this;
    const left = first && share > first.share && ((time - first.time) * (1 - share)) / (share - first.share);
    const payload = { label: left ? `${label}, ${duration(left / 1000)} left` : label };
    if (!this.bar) {
      this.bar = new bars.SingleBar(
        { format: '{bar} {percentage}% {label}', clearOnComplete: true, barsize: 30 },
        bars.Presets.shades_classic,
      );
      this.bar.start(STEPS, Math.floor(share * STEPS), payload);
    }
    this.bar.update(Math.floor(share * STEPS), payload);
  }

  /** What is shown afterwards is other work, with a bar of its own. */
  stop(): void {
    this.bar?.stop();
    [this.bar, this.first, this.start] = [undefined, undefined, performance.now()];
  }
}

function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
