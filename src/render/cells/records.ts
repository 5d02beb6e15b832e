import type { NumberArray } from '../../data/arrays.ts';
import { scalarsOf } from '../../data/fields.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { NONE } from '../../derive/cells/adjacency.ts';
import { EMPTY, rankOf, readEdges, type Solid } from '../../derive/cells/solid.ts';
import { diagonal } from '../../math/box.ts';
import { type CellsLayer, geometryBounds } from '../../scene/scene.ts';
import { NO_CELL } from './bins.ts';
import { anchorOf } from './sight.ts';

// A mesh as the shaders read it, four words to a record. Lengths and values are stored in units of their own, which
// are powers of two, so that float32 neither overflows nor rounds them again.

export function lengthUnitOf({ data }: CellsLayer): number {
  return powerOfTwoNear(diagonal(geometryBounds(data)));
}

/** A value is stored as `(value − offset) / unit`. */
export function valueUnitsOf({ field }: CellsLayer): { offset: number; unit: number } {
  const [low, high] = statisticsOf(scalarsOf(field)).range;
  return { offset: Math.abs(low) > high - low ? low : 0, unit: powerOfTwoNear(high / 2 - low / 2) };
}

/**
 * For each tetrahedron: the exclusive or of its points, and its first three neighbours, each combined so with the
 * fourth. Neighbours are in the order of the points opposite them. A ray that knows three points and where it came
 * from so finds the fourth point and any neighbour in one texel.
 */
export function linkRecords({ tetrahedra, twins }: Solid): Uint32Array {
  const records = new Uint32Array(tetrahedra.length);
  const neighbours = new Uint32Array(4);
  for (let first = 0; first < records.length; first += 4) {
    for (let at = first; at < first + 4; at++) {
      records[first] ^= tetrahedra[at];
      neighbours[rankOf(tetrahedra, first, tetrahedra[at])] = twins[at] === NONE ? NO_CELL : twins[at] >>> 2;
    }
    for (let rank = 0; rank < 3; rank++) records[first + 1 + rank] = neighbours[rank] ^ neighbours[3];
  }
  return records;
}

/** For each point: its position, and its value. */
export function pointRecords(layer: CellsLayer): Uint32Array {
  const { data, field } = layer;
  const [anchor, perLength, stored] = [anchorOf(data), 1 / lengthUnitOf(layer), storedValues(layer)];
  const records = new Float32Array((4 * data.positions.length) / 3);
  for (let point = 0; point < records.length / 4; point++) {
    for (let axis = 0; axis < 3; axis++) {
      records[4 * point + axis] = (data.positions[3 * point + axis] - anchor[axis]) * perLength;
    }
    if (field.on === 'points') records[4 * point + 3] = stored(point);
  }
  return new Uint32Array(records.buffer);
}

/** Whether the shaders need `cellRecords`. */
export function readsCells({ field, shading }: CellsLayer): boolean {
  return field.on === 'elements' || Boolean(shading);
}

/** For each tetrahedron: the direction of its gradient, or its value if the field is on cells. */
export function cellRecords(layer: CellsLayer, { tetrahedra, sides }: Solid): Uint32Array {
  const { data, field } = layer;
  const records = new Float32Array(tetrahedra.length);
  const stored = storedValues(layer);
  const edges = new Float64Array(9);
  const gradient = new Float64Array(3);
  for (let first = 0; first < records.length; first += 4) {
    if (sides[first >>> 2] === EMPTY) continue;
    if (field.on === 'elements') {
      records[first + 3] = stored(data.cellOf?.[first >>> 2] ?? first >>> 2);
      continue;
    }
    readEdges(tetrahedra, first, data.positions, edges);
    gradient.fill(0);
    for (let edge = 0; edge < 3; edge++) {
      const rise = stored(tetrahedra[first + 1 + edge]) - stored(tetrahedra[first]);
      const [b, c] = [3 * ((edge + 1) % 3), 3 * ((edge + 2) % 3)];
      for (let axis = 0; axis < 3; axis++) {
        const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        gradient[axis] += rise * (edges[b + u] * edges[c + v] - edges[b + v] * edges[c + u]);
      }
    }
    const size = Math.sqrt(gradient[0] ** 2 + gradient[1] ** 2 + gradient[2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) records[first + axis] = gradient[axis] / size;
  }
  return new Uint32Array(records.buffer);
}

function storedValues(layer: CellsLayer): (item: number) => number {
  const values: NumberArray = scalarsOf(layer.field);
  const { offset, unit } = valueUnitsOf(layer);
  return (item) => (Number.isFinite(values[item]) ? (values[item] - offset) / unit : 0);
}

function powerOfTwoNear(size: number): number {
  return size > 0 ? 2 ** Math.round(Math.log2(size)) : 1;
}
