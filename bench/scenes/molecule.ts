import type { SceneDescription } from 'interlume';
import { scatter } from '../../examples/noise.ts';
import { bell, gridOf, linesOf, meshOf, type Point, polar, sphere, TURN, times } from '../../examples/shapes.ts';

const ATOMS = 240;

/** Balls and sticks in two volumes. They crowd towards the middle, so most pixels are shallow and a few deep. */
export function molecule(): SceneDescription {
  const atoms = times(ATOMS, (atom) =>
    polar(0.08 + 1.3 * scatter(3 * atom), Math.acos(2 * scatter(3 * atom + 1) - 1), TURN * scatter(3 * atom + 2)),
  );
  const bonds = times(ATOMS / 4, (bond) => atoms.slice(2 * bond, 2 * bond + 2));
  const height = ([, , z]: Point): number => z;
  return {
    size: [512, 384],
    camera: { position: [1.5, -5, 1.5], target: [0, 0, 0] },
    render: { step: 0.1 },
    layers: [
      cloud(-0.5, 'blue-red'),
      cloud(0.5, 'plasma'),
      {
        source: meshOf(
          atoms.map((centre) => sphere(0.14, centre)),
          10,
          height,
        ),
        field: 'value',
        opacity: 0.12,
      },
      { source: linesOf(bonds, height), color: 'white', radius: 0.015, opacity: 0.3 },
    ],
  };
}

function cloud(centre: number, color: 'blue-red' | 'plasma'): NonNullable<SceneDescription['layers']>[number] {
  const source = gridOf([32, 32, 32], [1.5, 1.5, 1.5], (x, y, z) => bell(Math.hypot(x - centre, y, z), 0.6));
  return {
    source,
    shading: 'none',
    transfer: {
      color,
      opacity: [
        [0.1, 0],
        [1, 0.5],
      ],
      unit: 1,
    },
  };
}
