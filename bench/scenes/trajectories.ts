import type { SceneDescription } from 'interlume';
import { scatter } from '../../examples/noise.ts';
import { along, linesOf, type Point, times } from '../../examples/shapes.ts';

const LINES = 3000;
const POINTS = 24;

/** Thin tubes that converge on a cyclone, rise in it and fan out above, as air parcels do in Met.3D. */
export function trajectories(): SceneDescription {
  return {
    size: [512, 384],
    camera: { position: [0.6, -2.6, 2.6], target: [0, 0, 0.2] },
    layers: [{ source: linesOf(times(LINES, parcel), ([, , z]) => z), field: 'value', radius: 0.004, opacity: 0.125 }],
  };
}

function parcel(line: number): Point[] {
  const [nearest, bearing, ascent] = times(3, (trait) => scatter(3 * line + trait));
  return along(POINTS, (time): Point => {
    const radius = 0.15 + 0.5 * nearest + 1.6 * (time - 0.5) ** 2;
    const angle = 1.8 * bearing + 2.4 * time;
    return [radius * Math.cos(angle), radius * Math.sin(angle), 0.35 * ascent * (1 + Math.tanh(6 * (time - 0.5)))];
  });
}
