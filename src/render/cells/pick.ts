import { scalarsOf } from '../../data/fields.ts';
import { readEdges } from '../../derive/cells/solid.ts';
import { evaluate } from '../../math/curve.ts';
import { add, cross, dot, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import type { CellsLayer } from '../../scene/scene.ts';

/** Where a ray first meets matter in a cell mesh. */
export interface CellHit {
  /** The hit is at `origin + along · direction`. */
  readonly along: number;
  readonly element: number;
  readonly value: number;
}

/** Tests every tetrahedron, which for one ray is quicker than building anything. */
export function pickCells(layer: CellsLayer, origin: Vec3, direction: Vec3): CellHit | undefined {
  const { tetrahedra, positions } = layer.data;
  const quadrants = quadrantsAround(positions, origin, direction);
  let nearest: CellHit | undefined;
  for (let first = 0; first < tetrahedra.length; first += 4) {
    const front = quadrants[tetrahedra[first]] & quadrants[tetrahedra[first + 1]];
    if (front & quadrants[tetrahedra[first + 2]] & quadrants[tetrahedra[first + 3]]) continue;
    const hit = firstMatterIn(layer, first, origin, direction);
    if (hit && !(nearest && nearest.along <= hit.along)) nearest = hit;
  }
  return nearest;
}

/** For each point, a bit for each side of two planes through the ray that it lies on. */
function quadrantsAround(positions: ArrayLike<number>, origin: Vec3, direction: Vec3): Uint8Array {
  const least = direction.map(Math.abs).indexOf(Math.min(...direction.map(Math.abs)));
  const across = cross(
    direction,
    vec3((axis) => Number(axis === least)),
  );
  const quadrants = new Uint8Array(positions.length / 3);
  for (const [plane, normal] of [across, cross(direction, across)].entries()) {
    for (let point = 0; point < quadrants.length; point++) {
      let height = 0;
      for (let axis = 0; axis < 3; axis++) height += (positions[3 * point + axis] - origin[axis]) * normal[axis];
      quadrants[point] |= (Number(height > 0) + 2 * Number(height < 0)) << (2 * plane);
    }
  }
  return quadrants;
}

function firstMatterIn(layer: CellsLayer, first: number, origin: Vec3, direction: Vec3): CellHit | undefined {
  const { data, field, clip, transfer } = layer;
  const edges = new Float64Array(9);
  const volume = readEdges(data.tetrahedra, first, data.positions, edges);
  const edge = (index: number): Vec3 => vec3((axis) => edges[3 * (index % 3) + axis]);
  const offset = subtract(
    origin,
    vec3((axis) => data.positions[3 * data.tetrahedra[first] + axis]),
  );
  const gradients = [0, 1, 2].map((index) => scale(cross(edge(index + 1), edge(index + 2)), 1 / volume));
  gradients.unshift(scale(gradients.reduce(add), -1));
  // Along the ray, each corner's weight and the height above each clip plane are linear, and none may be negative.
  const weights = gradients.map((gradient, corner) => [
    Number(!corner) + dot(gradient, offset),
    dot(gradient, direction),
  ]);
  const heights = clip.map(({ point, normal }) => [dot(normal, subtract(origin, point)), dot(normal, direction)]);
  let [enter, leave] = [0, Infinity];
  for (const [start, rise] of [...weights, ...heights]) {
    if (rise > 0) enter = Math.max(enter, -start / rise);
    else if (rise < 0) leave = Math.min(leave, -start / rise);
    else if (!(start >= 0)) return undefined;
  }

  const element = data.cellOf?.[first / 4] ?? first / 4;
  const values = scalarsOf(field);
  const valueAt = (along: number): number =>
    field.on === 'elements'
      ? values[element]
      : weights.reduce(
          (sum, [start, rise], corner) => sum + (start + along * rise) * values[data.tetrahedra[first + corner]],
          0,
        );
  const [front, back] = [valueAt(enter), valueAt(leave)];
  if (!(enter < leave && Number.isFinite(front + back))) return undefined;
  const knots = transfer.opacity
    .map(([value]) => (value - front) / (back - front))
    .filter((share) => share > 0 && share < 1);
  const shares = [0, ...knots.sort((a, b) => a - b), 1];
  const shows = (share: number, at: number): boolean =>
    share < 1 && evaluate(transfer.opacity, front + ((share + shares[at + 1]) / 2) * (back - front))[0] > 0;
  const share = shares.find(shows);
  if (share === undefined) return undefined;
  return { along: enter + share * (leave - enter), element, value: front + share * (back - front) };
}
