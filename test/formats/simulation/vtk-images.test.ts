import { expect, test } from 'vitest';
import type { Grid } from '../../../src/data/grid.ts';
import { memorySource } from '../../../src/formats/memory-source.ts';
import { openData, readOpened } from '../../../src/formats/open.ts';
import { mapPoint } from '../../../src/math/affine.ts';
import { factsOf } from '../../../src/scene/facts.ts';
import { volumeOf } from '../../support/tetrahedra.ts';
import { expectClose, openGrid, read, readGrid } from '../reading.ts';
import { FILES, heightAt, named, readFile, textOf } from './files.ts';

const sourceOf = (name: string) => memorySource(name, FILES[name], FILES);

function expectOfPlace(
  { dims: [nx, ny], values, worldFromIndex }: Grid,
  valueAt: (place: readonly number[]) => number,
) {
  const placeOf = (at: number) =>
    mapPoint(worldFromIndex, [at % nx, Math.floor(at / nx) % ny, Math.floor(at / nx / ny)]);
  expectClose(
    values,
    Array.from(values, (_, at) => valueAt(placeOf(at))),
  );
}

test.each(named(/^image(?!-parallel_)/))('each value of %s is in its place, on points and on cells', async (name) => {
  // Opened once and with no field, as a scene opens it.
  const opened = await openData(sourceOf(name));
  const grid = (field?: string) => readOpened(name, opened, field) as Promise<Grid>;
  expectOfPlace(await grid(), heightAt);
  for (const [array, dims] of Object.entries({ flow: [4, 3, 2], middle: [3, 2, 1] })) {
    expect((await grid(array)).dims).toEqual(dims);
    expectOfPlace(await grid(array), (place) => Math.hypot(...place));
    for (const axis of [0, 1, 2]) expectOfPlace(await grid(`${array}.${'xyz'[axis]}`), (place) => place[axis]);
  }
});

test('arrays are channels that are switched off, with the active scalars first', async () => {
  const reader = await openGrid(sourceOf('image-pieces.vti'));
  const names = ['height', ...['flow', 'middle'].flatMap((name) => ['', '.x', '.y', '.z'].map((part) => name + part))];
  expect(reader.header.channels).toEqual(names.map((name) => ({ name, active: false })));
  expectClose(await reader.readSlab(1, 1, 4), Array(12).fill(1));
});

test('the facts of cell data are those of the points', async () =>
  expect(await factsOf(sourceOf('image-binary.vtk'), { field: 'middle.x' })).toMatchObject({
    dims: [4, 3, 2],
    bounds: [0, 3, 0, 2, 0, 1],
    range: [0.5, 2.5],
  }));

test.each(named(/^bytes/))('%s keeps its bytes and bits', async (name) => {
  expect(((await readFile(name)) as Grid).values).toEqual(Uint8Array.of(0, 1, 128, 255));
  expect(((await readFile(name, { field: 'mask' })) as Grid).values).toEqual(Uint8Array.of(1, 0, 1, 1));
});

test('what is blanked is empty', async () => {
  const blanks = async (field: string) =>
    [...(await readGrid('a.vti', FILES['blanked.vti'], { field })).values].flatMap((value, at) =>
      Number.isNaN(value) ? at : [],
    );
  expect([await blanks('height'), await blanks('middle.x')]).toEqual([[23], [1]]);
});

test('a grid with no array is its box', async () => {
  const box = await read('a.vtk', textOf('image-text.vtk').replace(/CELL_DATA.*/s, ''));
  expect([box.kind, box.kind === 'cells' && volumeOf(box)]).toEqual(['cells', expect.closeTo(6)]);
});
