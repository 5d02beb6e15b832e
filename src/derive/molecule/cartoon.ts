import { ChunkedArray } from 'molstar/lib/mol-data/util/chunked-array.js';
import { addSheet } from 'molstar/lib/mol-geo/geometry/mesh/builder/sheet.js';
import { addTube } from 'molstar/lib/mol-geo/geometry/mesh/builder/tube.js';
import type { MeshBuilder } from 'molstar/lib/mol-geo/geometry/mesh/mesh-builder.js';
import {
  type CurveSegmentControls,
  createCurveSegmentState,
  interpolateCurveSegment,
} from 'molstar/lib/mol-repr/structure/visual/util/polymer/curve-segment.js';
import type { Mesh } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Molecule, SecondaryStructure } from '../../data/molecule.ts';
import { add, cross, dot, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { atomNamed, type Link } from './backbone.ts';
import { atomAt } from './neighbours.ts';

/** Half the breadth of a ribbon and of an arrow's head, in radii of the coil. */
const RIBBON = 4;
const HEAD = 6.4;
const NUCLEIC = 2.6;
/** Steps along and around one residue, by the most residues that get them. */
const DETAILS = [
  { most: 3000, along: 10, around: 16 },
  { most: 30_000, along: 6, around: 8 },
  { most: Infinity, along: 2, around: 6 },
];

/** Ribbons for helices, arrows for strands and tubes for the rest, with the atom that each point stands for. */
export function cartoonOf(
  file: string,
  molecule: Molecule,
  runs: readonly Link[][],
  structure: readonly SecondaryStructure[],
  radius: number,
): Pick<Mesh, 'positions' | 'triangles' | 'normals'> & { atoms: Uint32Array } {
  const count = runs.reduce((sum, run) => sum + run.length, 0);
  const { along, around } = DETAILS.find(({ most }) => count <= most) ?? DETAILS[0];
  checkLimit(file, 'triangles', 2 * along * around * count, LIMITS.triangles);
  const chunked = (size: 1 | 3): unknown => ChunkedArray.create(Float32Array, size, 4096);
  const indices = ChunkedArray.create(Uint32Array, 3, 4096);
  const built = { vertices: chunked(3), normals: chunked(3), groups: chunked(1), indices } as MeshBuilder.State;
  const curve = createCurveSegmentState(along);
  const { curvePoints, normalVectors, binormalVectors, widthValues, heightValues } = curve;
  for (const run of runs) {
    const kinds = run.map(({ residue, nucleic }) => (nucleic ? 'coil' : structure[residue]));
    const { points, sides } = guidesOf(molecule, run, kinds);
    for (const [at, { trace, nucleic }] of run.entries()) {
      const kind = kinds[at];
      const [first, last] = [kind !== kinds[at - 1], kind !== kinds[at + 1]];
      const [p0, p1, p2, p3, p4] = points.slice(at, at + 5);
      const [d12, d23] = sides.slice(at, at + 2);
      const controls = { p0, p1, p2, p3, p4, d12, d23, secStrucFirst: first, secStrucLast: last };
      interpolateCurveSegment(curve, controls as unknown as CurveSegmentControls, kind === 'helix' ? 0.9 : 0.5, 0.5);
      built.currentGroup = trace;
      const thickness = nucleic ? NUCLEIC * radius : radius;
      widthValues.fill(thickness);
      heightValues.fill(kind === 'coil' ? thickness : RIBBON * radius);
      const frames = [built, curvePoints, normalVectors, binormalVectors, along] as const;
      if (kind === 'sheet') addSheet(...frames, widthValues, heightValues, last ? HEAD * radius : 0, first, last);
      else {
        // A helix grows out of the coil, and shrinks back into it.
        for (let step = 0; step <= along; step++) {
          const share = Math.min(first ? step / along : 1, last ? 1 - step / along : 1);
          heightValues[step] = thickness + (heightValues[step] - thickness) * share * share * (3 - 2 * share);
        }
        addTube(...frames, around, widthValues, heightValues, first, last, 'elliptical');
      }
    }
  }
  return {
    positions: ChunkedArray.compact(built.vertices, true) as Float32Array,
    normals: ChunkedArray.compact(built.normals, true) as Float32Array,
    triangles: ChunkedArray.compact(built.indices, true) as Uint32Array,
    atoms: Uint32Array.from(ChunkedArray.compact(built.groups, true)),
  };
}

/** The spline's points, with two more at each end; and which way the ribbon is broad, before and after each residue. */
function guidesOf(
  molecule: Molecule,
  run: readonly Link[],
  kinds: readonly SecondaryStructure[],
): { points: Vec3[]; sides: Vec3[] } {
  const traces = run.map(({ trace }) => atomAt(molecule, trace));
  const clamped = <Item>(items: readonly Item[], at: number): Item =>
    items[Math.min(Math.max(at, 0), items.length - 1)];
  const blend = (before: Vec3, own: Vec3, after: Vec3): Vec3 => scale(add(add(before, after), scale(own, 2)), 1 / 4);
  // A strand is pleated, and its arrow is not.
  const inner = traces.map((own, at) =>
    kinds[at] === 'sheet' ? blend(clamped(traces, at - 1), own, clamped(traces, at + 1)) : own,
  );
  const beyond = (end: number, inward: number, steps: number): Vec3 =>
    add(inner[end], scale(subtract(inner[end], inner[end + inward]), 0.3 * steps));
  const end = run.length - 1;
  const points = [beyond(0, 1, 2), beyond(0, 1, 1), ...inner, beyond(end, -1, 1), beyond(end, -1, 2)];

  const carbonyls = run.map(({ residue }, at): Vec3 => {
    const [c, o] = ['C', 'O'].map((name) => atomNamed(molecule, molecule.residues[residue], name));
    if (c >= 0 && o >= 0) return subtract(atomAt(molecule, o), atomAt(molecule, c));
    const [before, own, after] = [-1, 0, 1].map((step) => clamped(traces, Math.min(Math.max(at, 1), end - 1) + step));
    return cross(subtract(own, before), subtract(after, own));
  });
  const sides = Array.from({ length: run.length + 1 }, (_, at) => {
    const own = clamped(carbonyls, at - 1);
    const [before, after] = [at - 2, at].map((other) => clamped(carbonyls, other));
    const aligned = (side: Vec3): Vec3 => (dot(side, own) < 0 ? scale(side, -1) : side);
    return blend(aligned(before), own, aligned(after));
  });
  return { points, sides };
}
