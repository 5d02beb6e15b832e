// Tiny files from VTK, Gmsh, TetGen, mrcfile, GridDataFormats and ASE. The scripts beside this one wrote them.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { CellMesh } from '../../../src/data/cell-mesh.ts';
import { pointOf, tetrahedraOf } from '../../support/tetrahedra.ts';
import { expectClose, type Options, read } from '../reading.ts';

const FOLDER = new URL('files/', import.meta.url);

export const FILES: Record<string, Uint8Array> = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, new Uint8Array(readFileSync(new URL(name, FOLDER)))]),
);

export const named = (pattern: RegExp) => Object.keys(FILES).filter((name) => pattern.test(name));
export const textOf = (name: string) => Buffer.from(FILES[name]).toString('latin1');

export const readFile = (name: string, options?: Options) => read(name, FILES[name], { siblings: FILES, ...options });

export async function cellsOf(name: string, options?: Options): Promise<CellMesh> {
  const data = await readFile(name, options);
  expect(data.kind).toBe('cells');
  return data as CellMesh;
}

export const valuesOf = ({ fields }: Pick<CellMesh, 'fields'>, field: string) => [
  ...(fields.find(({ name }) => name === field)?.values ?? []),
];

export const heightAt = ([x, y, z]: readonly number[]) => x + 2 * y + 4 * z;

export function expectHeights(mesh: CellMesh, field: string, factor = 1): void {
  const heights = Array.from({ length: mesh.positions.length / 3 }, (_, at) => factor * heightAt(pointOf(mesh, at)));
  expectClose(valuesOf(mesh, field), heights);
}

/** The field `middle` is the mean of each cell's points. */
export function expectMiddles(mesh: CellMesh): void {
  const means = Array.from({ length: mesh.cellCount }, (_, cell) => {
    const points = [
      ...new Set(tetrahedraOf(mesh).flatMap((all, at) => ((mesh.cellOf?.[at] ?? at) === cell ? all : []))),
    ];
    return [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + pointOf(mesh, point)[axis], 0) / points.length);
  });
  expectClose(valuesOf(mesh, 'middle'), means.flat());
}
