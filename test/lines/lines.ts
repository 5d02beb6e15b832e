// Lines whose pictures have closed forms.
import { scatter } from '../../examples/noise.ts';
import { linesThrough } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

/** Importance is the field `g` as it stands. */
export const BY_G = { factors: { g: { min: 0, max: 1 } } };

/** Level rods through the axis of the view from above, each `{ z, g, color, heading }`, the heading in degrees. */
export function stack(rods, keys = {}) {
  const ends = rods.map(({ z, heading = 0 }) =>
    [-1, 1].map((way) => [way * Math.cos((heading * Math.PI) / 180), way * Math.sin((heading * Math.PI) / 180), z]),
  );
  const colors = rods.flatMap(({ color = [1, 1, 1] }) => [...color, 1, ...color, 1]);
  const source = linesThrough(ends, { colors, fields: { g: rods.map(({ g = 1 }) => g) } });
  return { source, radius: 0.1, shading: 'none', importance: BY_G, ...keys };
}

/** Winding lines within the unit cube, with a field `g` on each and `time` along them. */
export function tangle(count = 40, points = 8) {
  const lines = ramp(count).map((line) =>
    ramp(points).map((at) =>
      ramp(3).map((axis) => 0.45 * Math.sin(7 * scatter(3 * line + axis) + (0.3 + axis / 5) * at)),
    ),
  );
  const fields = { g: ramp(count).map((line) => scatter(999 + line)), time: lines.flatMap(() => ramp(points)) };
  return linesThrough(lines, { fields });
}

/** Each trajectory is a list of `[hours, longitude, latitude, hPa]`. */
export function csvOf(trajectories: number[][][]): string {
  const rows = trajectories.flatMap((points, id) => points.map((point) => [id, ...point].join()));
  return `id,time,lon,lat,pressure\n${rows.join('\n')}\n`;
}
