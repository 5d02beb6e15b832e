// A young star that feeds from a disc and drives two jets. The formulas imitate a simulation; they solve nothing.
// The star spins about z, and its magnetic dipole is tilted against that.
import type { Dataset } from 'interlume';
import { turbulence } from '../noise.ts';
import { along, bell, gridOf, linesOf, meshOf, type Point, polar, sphere, TURN, times } from '../shapes.ts';

const STAR_RADIUS = 0.62;
const DIPOLE_TILT = 0.16;
const DISC_RADIUS = 11;
const JET_LENGTH = 10;
const SHELL_REACH = 5.6;

export function photosphere(): Dataset {
  return meshOf([sphere(STAR_RADIUS)], 128, ([x, y, z]) => turbulence(9 * x, 9 * y, 9 * z));
}

export function coronaDensity(): Dataset {
  return gridOf([64, 64, 64], [2.6, 2.6, 2.6], (x, y, z) => {
    const radius = Math.hypot(x, y, z) || 1;
    const streamers = turbulence((3 * x) / radius, (3 * y) / radius, (3 * z) / radius);
    return Math.exp((STAR_RADIUS - radius) / (0.22 + 0.5 * streamers));
  });
}

/** A flared disc with two spiral arms, whose eddies the rotation has drawn out along them. */
export function discDensity(): Dataset {
  return gridOf([384, 384, 32], [DISC_RADIUS, DISC_RADIUS, 1.3], (x, y, z) => {
    const radius = Math.hypot(x, y);
    const profile =
      bell(radius, 0.72 * DISC_RADIUS) * (1 - bell(radius ** 3, 2.5 ** 3)) * bell(z, 0.1 + 0.045 * radius);
    if (profile < 0.02) return profile;
    const phase = Math.atan2(y, x) + 3.4 * Math.log(radius);
    const eddies = turbulence(1.15 * radius * Math.cos(phase), 1.15 * radius * Math.sin(phase), 2 * z);
    return profile * (0.8 + 0.2 * Math.cos(2 * phase)) * (0.25 + 1.2 * eddies);
  });
}

/** Two narrow cones, with knots where faster gas has caught up with slower. */
export function jetDensity(): Dataset {
  return gridOf([56, 56, 256], [1.8, 1.8, JET_LENGTH], (x, y, z) => {
    const height = Math.abs(z);
    const knots = 0.8 + 0.2 * Math.cos(3.4 * height);
    const profile = bell(Math.hypot(x, y), 0.14 + 0.075 * height) * bell(height, 0.8 * JET_LENGTH);
    return profile * knots * (0.55 + 0.8 * turbulence(3 * x, 3 * y, 1.2 * z));
  });
}

/** The surface that the outermost loops lie in, cut open at the front. Its field is the distance from the star. */
export function fluxSurface(): Dataset {
  return meshOf([(u, v) => dipolePoint(SHELL_REACH, (TURN * (14.5 + 11 * v)) / 16, u)], 128, distance);
}

/** Loops with both feet on the star. Their field is the distance from it. */
export function closedFieldLines(): Dataset {
  const shells = [SHELL_REACH, 3.5, 2].map((reach) =>
    times(16, (line) => along(96, (share) => dipolePoint(reach, (TURN * (line + 0.5)) / 16, share))),
  );
  return linesOf(shells.flat(), distance);
}

/** Lines from the poles, which the spin winds about the jets. Their field is the distance from the star. */
export function openFieldLines(): Dataset {
  const lines = [1, -1].map((pole) =>
    times(9, (line) =>
      along(240, (share): Point => {
        const height = share * JET_LENGTH;
        const [radius, angle] = [0.1 + 0.2 * height ** 0.9, (TURN * line) / 9 + 0.95 * height];
        return [radius * Math.cos(angle), radius * Math.sin(angle), pole * (0.9 * STAR_RADIUS + height)];
      }),
    ),
  );
  return linesOf(lines.flat(), distance);
}

/** A dipole's line is r = reach · sin²(colatitude). `share` runs from its northern foot to its southern. */
function dipolePoint(reach: number, longitude: number, share: number): Point {
  const foot = Math.asin(Math.sqrt(STAR_RADIUS / reach));
  const colatitude = foot + share * (Math.PI - 2 * foot);
  const [x, y, z] = polar(reach * Math.sin(colatitude) ** 2, colatitude, longitude);
  const [cosine, sine] = [Math.cos(DIPOLE_TILT), Math.sin(DIPOLE_TILT)];
  return [x * cosine + z * sine, y, z * cosine - x * sine];
}

function distance(point: Point): number {
  return Math.hypot(...point);
}
