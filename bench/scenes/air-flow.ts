import { createLines, type Dataset } from 'interlume';
import { scatter } from '../../examples/noise.ts';

const HOURS = 48;

/**
 * Parcels from all over a box of the North Atlantic, in a wavy west wind that grows with height. Those that start low
 * near one place rise by up to 700 hPa and turn north, as in a warm conveyor belt.
 */
export function airFlow(lines: number, segments: number): Dataset {
  const points = segments + 1;
  const positions = new Float32Array(3 * lines * points);
  const [time, pressure] = [0, 1].map(() => new Float32Array(lines * points));
  for (let line = 0; line < lines; line++) {
    const [across, along, level, phase] = [0, 1, 2, 3].map((trait) => scatter(4 * line + trait));
    let [east, north] = [-60 + 70 * across, 30 + 35 * along];
    const start = 1000 - 650 * level ** 1.5;
    const belt = Math.exp(-(((east + 35) / 9) ** 2) - ((north - 42) / 5) ** 2 - ((1000 - start) / 220) ** 2);
    for (let step = 0; step < points; step++) {
      const [at, share] = [line * points + step, step / segments];
      const risen = (1 + Math.tanh(7 * (share - 0.4 - 0.2 * phase))) / 2;
      time[at] = HOURS * share;
      pressure[at] = start - 700 * belt * risen + 25 * Math.sin(east / 7);
      positions.set([east, north, (36 * Math.log(1050 / pressure[at])) / Math.log(1050 / 20)], 3 * at);
      const wind = (8 + (1000 - pressure[at]) / 32) / segments;
      east += wind;
      north += wind * (0.4 * Math.cos(east / 9) + 1.2 * belt * (1 - 1.3 * share));
    }
  }
  const offsets = Uint32Array.from({ length: lines + 1 }, (_, line) => line * points);
  return createLines({ positions, offsets, fields: { time, pressure } });
}
