/** Stands for the infinite extinction of opacity 1. A ray ends within a sixteenth of the transfer's unit. */
const DENSEST = 100;

/** Extinction over one unit of the transfer function, and colour times that. */
export function toMatter(channels: number[]): void {
  const extinction = Math.min(-Math.log1p(-Math.min(channels[3], 1)), DENSEST);
  for (let channel = 0; channel < 3; channel++) channels[channel] *= extinction;
  channels[3] = extinction;
}
