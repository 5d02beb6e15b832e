import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import type { Colors, Field, Positions } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { counted } from '../text.ts';

export type Shape = 'vertex' | 'line' | 'polygon' | 'strip';

/** Cell `n` has the point indices from `offsets[n]` up to `offsets[n + 1]`. The offsets rise from 0. */
export interface Cells {
  readonly shape: Shape;
  readonly offsets: NumberArray;
  readonly indices: NumberArray;
}

/** Geometry as a file states it, before its indices are checked and its polygons split. */
export interface CellSet {
  readonly positions: Positions;
  readonly groups: readonly Cells[];
  /** Here an element is a cell, counted through the groups in order. Values that end early are left out. */
  readonly fields?: readonly Field[];
  readonly colors?: Colors;
  readonly normals?: NumberArray;
  /** The file's title or comments, which may declare `SPACE=LPS`. */
  readonly comment?: string;
}

/** Cells of one shape that are found one index at a time. */
export class CellList {
  readonly indices: GrowingArray;
  private readonly offsets: GrowingArray;

  constructor(file: string) {
    this.indices = new GrowingArray(Float64Array, file);
    this.offsets = new GrowingArray(Float64Array, file);
    this.endCell();
  }

  endCell(): void {
    this.offsets.push(this.indices.length);
  }

  toCells(shape: Shape): Cells {
    return { shape, offsets: this.offsets.toArray(), indices: this.indices.toArray() };
  }
}

/** 0, `step`, 2·`step` and so on. */
export function sequence(length: number, step = 1): Uint32Array {
  const values = new Uint32Array(length);
  for (let at = 0; at < length; at++) values[at] = at * step;
  return values;
}

export function triangleCells(indices: NumberArray): Cells {
  return { shape: 'polygon', offsets: sequence(indices.length / 3 + 1, 3), indices };
}

export function vertexCells(points: number): Cells {
  return { shape: 'vertex', offsets: sequence(points + 1), indices: sequence(points) };
}

export function cellCount(groups: readonly Cells[]): number {
  return groups.reduce((count, { offsets }) => count + offsets.length - 1, 0);
}

/** Visits the cells of the given shapes. `cell` counts through all groups. */
export function forEachCell(
  groups: readonly Cells[],
  shapes: readonly Shape[],
  visit: (group: Cells, start: number, end: number, cell: number) => void,
): void {
  let first = 0;
  for (const group of groups) {
    const { shape, offsets } = group;
    if (shapes.includes(shape)) {
      for (let at = 0; at + 1 < offsets.length; at++) visit(group, offsets[at], offsets[at + 1], first + at);
    }
    first += offsets.length - 1;
  }
}

/** `base` is the number by which the file calls the first of the `count` things. */
export function checkIndices(file: string, indices: NumberArray, count: number, noun: string, base = 0): void {
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    if (index >= 0 && index < count && Number.isInteger(index)) continue;
    throw fileError(file, `the index ${index + base} is out of range: it has ${counted(count, noun)}`);
  }
}
