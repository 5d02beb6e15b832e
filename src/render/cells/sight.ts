import type { CellMesh } from '../../data/cell-mesh.ts';
import { readFace } from '../../derive/cells/adjacency.ts';
import type { Solid } from '../../derive/cells/solid.ts';
import { mapPoints } from '../../math/affine.ts';
import { centre, diagonal } from '../../math/box.ts';
import { risingOrder } from '../../math/radix.ts';
import { length, subtract, type Vec3 } from '../../math/vec3.ts';
import { type CellsLayer, geometryBounds } from '../../scene/scene.ts';
import type { View } from '../view.ts';

/** Faces as one camera sees them. */
export interface Sight {
  readonly solid: Solid;
  /** Half-faces, nearly sorted from front to back. */
  readonly faces: Uint32Array;
  /** Whether a face counts from both of its sides, or only where rays enter its tetrahedron. */
  readonly twoSided: boolean;
  /** In view space. */
  readonly points: Float64Array;
  /** The most by which the device's float32 can misplace a point, in view space. */
  readonly error: number;
}

/** What is taken off a mesh's points before they are rounded. Near the origin, its own coordinates are more precise. */
export function anchorOf(mesh: CellMesh): Vec3 {
  const bounds = geometryBounds(mesh);
  return length(centre(bounds)) > 2 * diagonal(bounds) ? centre(bounds) : [0, 0, 0];
}

/** The object-space half of HAVS (Callahan and others, section 3.1). A walk takes its entrances by nearest vertex. */
export function sightOf({ data, method, order }: CellsLayer, solid: Solid, faces: Uint32Array, view: View): Sight {
  const points = Float64Array.from(data.positions);
  const anchor = anchorOf(data);
  if (anchor.some(Boolean)) for (let at = 0; at < points.length; at++) points[at] -= anchor[at % 3];
  mapPoints(view.viewFrom(anchor), points);

  const byCentroid = method === 'havs' && order === 'centroid';
  const depths = new Float32Array(faces.length);
  const face = new Uint32Array(3);
  for (let at = 0; at < faces.length; at++) {
    readFace(solid.tetrahedra, faces[at], face);
    const a = points[3 * face[0] + 2];
    const b = points[3 * face[1] + 2];
    const c = points[3 * face[2] + 2];
    depths[at] = byCentroid ? (a + b + c) / 3 : Math.min(a, b, c);
  }
  const bounds = geometryBounds(data);
  const reach = (length(subtract(centre(bounds), anchor)) + diagonal(bounds)) / view.unit;
  return {
    solid,
    faces: risingOrder(depths).map((at) => faces[at]),
    twoSided: method === 'havs',
    points,
    error: 2 ** -22 * (1 + reach),
  };
}
