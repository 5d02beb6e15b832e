import type { CellMesh } from '../../data/cell-mesh.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { NONE, readFace, repeatsPoint, twinsOf } from './adjacency.ts';
import { facesInward, sidesOf } from './solid.ts';
import { SurfaceBuilder } from './surface-builder.ts';

/** The faces that only one cell has, facing out. */
export function boundaryOf(mesh: CellMesh, fields: readonly Field[] = []): Mesh {
  const twins = twinsOf(mesh.tetrahedra);
  const isOuter = (halfFace: number): boolean =>
    twins[halfFace] === NONE && !repeatsPoint(mesh.tetrahedra, halfFace - (halfFace & 3));
  return surfaceOfFaces(mesh, isOuter, fields);
}

/** The chosen half-faces, each facing out of its tetrahedron. */
export function surfaceOfFaces(
  mesh: CellMesh,
  isChosen: (halfFace: number) => boolean,
  fields: readonly Field[],
): Mesh {
  const { tetrahedra, positions } = mesh;
  const sides = sidesOf(tetrahedra, positions);
  const builder = new SurfaceBuilder(mesh);
  const face = new Uint32Array(3);
  for (let halfFace = 0; halfFace < tetrahedra.length; halfFace++) {
    if (!isChosen(halfFace)) continue;
    readFace(tetrahedra, halfFace, face);
    if (facesInward(sides, halfFace)) face.reverse();
    builder.triangle(builder.corner(face[0]), builder.corner(face[1]), builder.corner(face[2]), halfFace >>> 2);
  }
  return builder.finish(fields);
}
