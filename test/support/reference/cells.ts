// Cell meshes by the optical model alone: every tetrahedron is tested against every ray, in float64.
import { evaluate } from '../../../src/math/curve.ts';
import { cross, dot, normalize, scale, subtract } from '../../../src/math/vec3.ts';
import { groupsOf } from '../cells.ts';
import { rayThrough } from './rays.ts';

/** Between two events. Dense matter takes more. */
const FEWEST_STEPS = 8;

/** For each tetrahedron, the plane opposite each corner, above which that corner has the height 1. */
function planesOf({ source }) {
  const points = groupsOf(source.positions, 3);
  const [{ on, values }] = source.fields;
  return groupsOf(source.tetrahedra, 4).map((corners, cell) => {
    return corners.map((corner, at) => {
      const [a, b, c] = [1, 2, 3].map((step) => points[corners[(at + step) % 4]]);
      const normal = cross(subtract(b, a), subtract(c, a));
      const value = values[on === 'points' ? corner : cell];
      return { normal: scale(normal, 1 / dot(normal, subtract(points[corner], a))), point: a, value };
    });
  });
}

/** Each tetrahedron's stay on the ray, and its matter at any distance. */
function staysOf({ source, transfer, clip = [], shading }, cellPlanes, { origin, direction, light }) {
  const [{ on }] = source.fields;
  return cellPlanes.flatMap((planes) => {
    let [from, to] = [0, Infinity];
    for (const { normal, point } of [...planes, ...clip]) {
      const rate = dot(normal, direction);
      const crossing = dot(normal, subtract(point, origin)) / rate;
      if (rate > 0) from = Math.max(from, crossing);
      else to = Math.min(to, crossing);
    }
    if (!(from < to)) return [];
    const gradient = [0, 1, 2].map((axis) => planes.reduce((sum, { normal, value }) => sum + value * normal[axis], 0));
    const start = planes.reduce(
      (sum, { normal, point, value }) => sum + value * dot(normal, subtract(origin, point)),
      0,
    );
    if (Number.isNaN(start)) return [];
    const rate = dot(gradient, direction);
    const facing = on === 'points' ? Math.abs(dot(normalize(gradient), light)) : 1;
    const factor = shading ? shading.ambient + shading.diffuse * facing : 1;
    const knots = [...transfer.color, ...transfer.opacity].map(([value]) => (value - start) / rate);
    const matterAt = (distance: number) => {
      const value = start + distance * rate;
      const extinction = Math.min(-Math.log(1 - evaluate(transfer.opacity, value)[0]), 100) / transfer.unit;
      return [...evaluate(transfer.color, value).map((channel) => channel * factor * extinction), extinction];
    };
    return [{ from, to, knots: knots.filter((distance) => distance > from && distance < to), matterAt }];
  });
}

/** Of a scene of cell layers on black. */
export function traceCells(scene) {
  const planes = scene.layers.map(planesOf);
  return (x: number, y: number): number[] => {
    const ray = rayThrough(scene, x + 0.0037, y + 0.0023);
    const stays = scene.layers.flatMap((layer, at) => staysOf(layer, planes[at], ray));
    const events = stays.flatMap(({ from, to, knots }) => [from, to, ...knots]).sort((a, b) => a - b);
    const color = [0, 0, 0];
    let through = 1;
    for (const [at, to] of events.slice(1).entries()) {
      const here = stays.filter((stay) => stay.from <= events[at] && stay.to >= to);
      const densest = Math.max(0, ...here.flatMap(({ matterAt }) => [matterAt(events[at])[3], matterAt(to)[3]]));
      const steps = FEWEST_STEPS + Math.ceil((densest * (to - events[at])) / 0.02);
      const length = (to - events[at]) / steps;
      for (let step = 0.5; step < steps && length > 1e-12 && through > 1e-4; step++) {
        const matter = here.map(({ matterAt }) => matterAt(events[at] + step * length));
        const sum = (channel: number) => matter.reduce((total, own) => total + own[channel], 0);
        const taken = through * (1 - Math.exp(-sum(3) * length));
        for (const channel of [0, 1, 2]) color[channel] += taken && (taken * sum(channel)) / sum(3);
        through -= taken;
      }
    }
    return color;
  };
}
