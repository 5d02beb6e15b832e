// The optical model of grids in float64, by brute force: it skips nothing and never stops early.
import { invert, mapPoint, mapVector } from '../../../src/math/affine.ts';
import { evaluate } from '../../../src/math/curve.ts';
import { dot, length } from '../../../src/math/vec3.ts';
import { over } from '../pictures.ts';
import { lightOn, opacityOf } from '../shapes.ts';
import { overlap, pointOn, rayThrough, slab } from './rays.ts';

const AXES = [0, 1, 2];

/** The colour of each pixel, for volume layers that state their transfer function and are unlit or `MATTE`. */
export function marchMedia(scene, step = 0.004) {
  return (x: number, y: number) => {
    const ray = rayThrough(scene, x, y);
    const media = scene.layers.map((layer) => along(ray, layer)).filter(({ span }) => span[0] < span[1]);
    const faces = media.flatMap(({ span }) => span).sort((a, b) => a - b);
    const pieces = faces.slice(1).flatMap((end, before) => {
      const count = Math.ceil((end - faces[before]) / step);
      const piece = (end - faces[before]) / count;
      return Array.from({ length: count }, (_, at) => mixture(media, end - (count - at - 0.5) * piece, piece));
    });
    return over(pieces, scene.background);
  };
}

function mixture(media, distance: number, piece: number) {
  const parts = media.filter(({ span }) => span[0] < distance && distance < span[1]).map(({ at }) => at(distance));
  const total = parts.reduce((sum, { extinction }) => sum + extinction, 0);
  const share = (channel) => parts.reduce((sum, { color, extinction }) => sum + color[channel] * extinction, 0);
  return [AXES.map((channel) => share(channel) / (total || 1)), opacityOf(total * piece)];
}

function along(ray, { source: grid, transfer, shading, extent }) {
  const indexFromWorld = invert(grid.worldFromIndex);
  const path = { origin: mapPoint(indexFromWorld, ray.origin), direction: mapVector(indexFromWorld, ray.direction) };
  const margin = extent === 'samples' ? 0 : 0.5;
  const slabs = AXES.map((axis) =>
    slab(path.origin[axis], path.direction[axis], -margin, grid.dims[axis] - 1 + margin),
  );
  const facingAt = (index) => {
    const beside = (axis, steps) => valueAt(grid, index.with(axis, index[axis] + steps));
    const differences = AXES.map((axis) => beside(axis, 1) - beside(axis, -1));
    const gradient = indexFromWorld.axes.map((column) => dot(column, differences));
    return length(gradient) > 1e-9 ? Math.abs(dot(gradient, ray.light)) / length(gradient) : 1;
  };
  const at = (distance: number) => {
    const index = pointOn(path, distance);
    const value = valueAt(grid, index);
    const opacity = Number.isNaN(value) ? 0 : evaluate(transfer.opacity, value)[0];
    if (!opacity) return { color: [0, 0, 0], extinction: 0 };
    const factor = shading === 'none' ? 1 : lightOn(facingAt(index));
    const color = evaluate(transfer.color, value).map((channel) => channel * factor);
    return { color, extinction: -Math.log(1 - opacity) / transfer.unit };
  };
  return { span: overlap([[0, Infinity], ...slabs]), at };
}

function valueAt({ dims, values, slope, intercept }, index: number[]): number {
  let sum = 0;
  for (let corner = 0; corner < 8; corner++) {
    let [weight, at] = [1, 0];
    for (let axis = 2; axis >= 0; axis--) {
      const voxel = Math.floor(index[axis]) + ((corner >> axis) & 1);
      weight *= 1 - Math.abs(index[axis] - voxel);
      at = at * dims[axis] + Math.min(Math.max(voxel, 0), dims[axis] - 1);
    }
    sum += weight * values[at];
  }
  return slope * sum + intercept;
}
