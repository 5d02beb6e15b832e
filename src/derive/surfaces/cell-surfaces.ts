import type { CellMesh } from '../../data/cell-mesh.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { dot, subtract, type Vec3 } from '../../math/vec3.ts';
import { NONE, twinsOf } from '../cells/adjacency.ts';
import { boundaryOf, surfaceOfFaces } from '../cells/boundary.ts';
import { cellIsosurface } from '../cells/isosurface.ts';
import { clipped } from './clip.ts';
import type { SurfaceOptions } from './grid-surfaces.ts';
import { averageNormals, faceted, pointField, turnOver } from './meshes.ts';
import { smoothed } from './smooth.ts';

/** The surface, and then its caps, which are the part of the mesh's boundary that is inside. Both have the `carried` fields. */
export function closedCellIsosurface(
  key: string,
  mesh: CellMesh,
  field: Field,
  iso: number,
  carried: readonly Field[],
  { closed, inside, smoothing }: SurfaceOptions,
): Mesh[] {
  const values = scalarsOf(field);
  const boundary = boundaryOf(mesh, [{ ...field, components: 1, values }, ...carried]);
  const outer = boundary.fields[0].values;
  const above = inside ? inside === 'above' : 2 * outer.filter((value) => value >= iso).length <= outer.length;
  const open = cellIsosurface(mesh, field, iso, carried);
  if (!above) turnOver(open.triangles);
  const surface =
    field.on === 'points' || smoothing
      ? smoothed({ ...open, normals: averageNormals(open) }, smoothing)
      : faceted(open);
  if (!closed) return [surface];
  if (field.on === 'points') {
    return [surface, faceted(clipped(key, { ...boundary, fields: boundary.fields.slice(1) }, outer, iso, above))];
  }
  const twins = twinsOf(mesh.tetrahedra);
  const isCap = (halfFace: number): boolean => {
    const value = values[mesh.cellOf?.[halfFace >>> 2] ?? halfFace >>> 2];
    return twins[halfFace] === NONE && (above ? value >= iso : value < iso);
  };
  return [surface, faceted(surfaceOfFaces(mesh, isCap, carried))];
}

export function cellSlice(mesh: CellMesh, point: Vec3, normal: Vec3, carried: readonly Field[]): Mesh {
  const { positions } = mesh;
  const heights = new Float64Array(positions.length / 3).map((_, at) =>
    dot(subtract([positions[3 * at], positions[3 * at + 1], positions[3 * at + 2]], point), normal),
  );
  // A face that lies in the plane belongs to the cell below it, which the lowest faces lack.
  const signed = heights.some((height) => height < 0) ? heights : heights.map((height) => -height);
  const slice = cellIsosurface(mesh, pointField('height', signed), 0, carried);
  if (signed === heights) turnOver(slice.triangles);
  return slice;
}
