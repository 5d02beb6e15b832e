import type { Mesh } from '../../data/geometry.ts';
import { determinant, mapPoints } from '../../math/affine.ts';
import { dot, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Lattice } from '../sampling/lattice.ts';
import { ROUNDING } from '../sampling/stencil.ts';
import { clipped } from './clip.ts';
import { pointField, turnOver } from './meshes.ts';

/** The two axes that run most nearly within a plane, and then the one across it. */
export function planeAxes(lattice: Lattice, normal: Vec3): Vec3 {
  const rises = lattice.worldFromTicks.axes.map((axis) => Math.abs(dot(axis, normal)));
  const across = rises.indexOf(Math.max(...rises));
  return [(across + 1) % 3, (across + 2) % 3, across];
}

/**
 * The part of a plane within a grid's voxels, facing along `normal`. It has a point on every `stride`-th column of
 * voxels that crosses it, so a plane through voxel centres has its points at those centres.
 */
export function planeThrough(key: string, lattice: Lattice, point: Vec3, normal: Vec3, stride: number): Mesh {
  const { dims, worldFromTicks } = lattice;
  const [u, v, w] = planeAxes(lattice, normal);
  const [us, vs] = [u, v].map((axis) => {
    const steps = Math.ceil((dims[axis] - 1) / stride);
    const inner = Array.from({ length: steps + 1 }, (_, step) => Math.min(step * stride, dims[axis] - 1));
    return [-0.5, ...inner, dims[axis] - 0.5].map((index) => lattice.tickAt(axis, index));
  });
  const rises = worldFromTicks.axes.map((axis) => dot(axis, normal));
  const height = dot(subtract(point, worldFromTicks.origin), normal);
  const positions = new Float64Array(3 * us.length * vs.length);
  const across = new Float64Array(us.length * vs.length);
  const triangles = new Uint32Array(6 * (us.length - 1) * (vs.length - 1));
  for (let row = 0, at = 0, corner = 0; row < vs.length; row++) {
    for (let column = 0; column < us.length; column++, at++) {
      across[at] = (height - rises[u] * us[column] - rises[v] * vs[row]) / rises[w];
      positions[3 * at + u] = us[column];
      positions[3 * at + v] = vs[row];
      positions[3 * at + w] = across[at];
      if (!row || !column) continue;
      const below = at - us.length;
      triangles.set([below - 1, below, at, below - 1, at, at - 1], corner);
      corner += 6;
    }
  }
  mapPoints(worldFromTicks, positions);
  if (rises[w] * determinant(worldFromTicks) < 0) turnOver(triangles);
  const [low, high] = [-0.5 - ROUNDING, dims[w] - 0.5 + ROUNDING].map((index) => lattice.tickAt(w, index));
  const whole: Mesh = { kind: 'mesh', positions, triangles, fields: [pointField('across', across)] };
  if (across.every((tick) => tick >= low && tick <= high)) return { ...whole, fields: [] };
  const upper = clipped(key, whole, across, low);
  return clipped(key, { ...upper, fields: [] }, upper.fields[0].values, high, false);
}
