import { describe, expect, test } from 'vitest';
import { toRows } from '../../../src/math/affine.ts';
import { gzip, join, pack, ramp } from '../../support/writers.ts';
import { expectClose, readGrid, refusal } from '../reading.ts';
import { FILES, named, textOf } from './files.ts';

const PLACE = [0.5, 0, 0, 10, 0, 1, 0, 20, 0, 0, 2, 30];
const rowsOf = async (...file: Parameters<typeof readGrid>) =>
  toRows((await readGrid(...file)).worldFromIndex).slice(0, 12);

test.each(named(/^ramp/))('%s has its values in their places, in ångströms', async (name) => {
  const grid = await readGrid(name, FILES[name]);
  expect([grid.dims, [...grid.values]]).toEqual([[4, 3, 2], ramp(24)]);
  expectClose(await rowsOf('unnamed', gzip(FILES[name])), PLACE);
});

describe('MRC', () => {
  /** Replaces words of the header, numbered from 1 as the specification does. */
  function patched(name: string, ...changes: [number, 'int32' | 'float32', ...number[]][]): Uint8Array {
    const bytes = FILES[name].slice();
    for (const [word, type, ...values] of changes) bytes.set(pack(type, values), 4 * (word - 1));
    return bytes;
  }

  test('a crystal is placed by its cell, its order of axes and its first indices', async () => {
    const map = patched(
      'ramp-float.mrc',
      [5, 'int32', 1, 2, 3, 10, 10, 10],
      [11, 'float32', 10, 20, 30, 90, 90, 120],
      [17, 'int32', 3, 1, 2],
      [50, 'float32', 0, 0, 0],
    );
    const root = Math.sqrt(3);
    expectClose(await rowsOf('a.ccp4', map), [0, 1, -1, -1, 0, 0, root, 3 * root, 3, 0, 0, 3]);
  });

  test("CCP4's skew is undone", async () => {
    const map = patched('ramp-float.mrc', [25, 'int32', 1], [26, 'float32', 0, -1, 0, 1, 0, 0, 0, 0, 1, 1, 2, 3]);
    expectClose(await rowsOf('a.ccp4', map), [0, 1, 0, 21, -0.5, 0, 0, -8, 0, 0, 2, 33]);
  });

  test('bytes are signed, unless the range or IMOD says otherwise', async () => {
    const last = async (...changes: [number, 'int32' | 'float32', ...number[]][]) =>
      (await readGrid('a.mrc', patched('ramp-int8.mrc', ...changes).fill(200, -1))).values[23];
    const imod = (flags: number) => last([39, 'int32', 1146047817, flags]);
    expect([await last(), await last([20, 'float32', 0, 200]), await imod(0), await imod(1)]).toEqual([
      -56, 200, 200, -56,
    ]);
  });

  test('a stack holds several volumes, and a map with no scale has voxels of 1', async () => {
    const grid = await readGrid('a.mrc', FILES['stack.mrc'], { field: '1' });
    expect([grid.dims, grid.values[0], grid.worldFromIndex.axes[0]]).toEqual([[4, 3, 2], 24, [1, 0, 0]]);
  });

  test('mode 16 is a colour, and not three time steps', async () => {
    const map = patched('ramp-int8.mrc', [1, 'int32', 4, 1, 2, 16]);
    const green = await readGrid('a.mrc', map, { field: 'green' });
    expect([...green.values]).toEqual([1, 4, 7, 10, 13, 16, 19, 22]);
  });

  test('complex values and a wrong order of axes are refused', async () => {
    expect(await refusal('a.mrc', patched('ramp-float.mrc', [4, 'int32', 4]))).toMatch(/mode is 4/);
    expect(await refusal('a.mrc', patched('ramp-float.mrc', [17, 'int32', 1, 1, 3]))).toMatch(/axes, 1 1 3/);
  });
});

describe('OpenDX', () => {
  const head = (array: string, counts = '2 1 2') =>
    `# an array\nobject 1 class gridpositions counts ${counts}\norigin 1 2 3\ndelta 0 2 0\ndelta 2 0 0\ndelta 0 0 2\nobject 3 class array ${array} data follows\n`;

  test('binary data has either byte order', async () => {
    const little = join(head('type double rank 0 items 4 binary'), pack('float64', [1, 2, 3, 4]));
    const big = join(head('type unsigned short items 4 msb ieee'), pack('uint16', [1, 2, 3, 4], true));
    for (const file of [little, big]) expectClose((await readGrid('a.dx', file)).values, [1, 3, 2, 4]);
  });

  test('the components of vectors are volumes, and data on cells is at their centres', async () => {
    const grid = await readGrid('a.dx', `${head('rank 1 shape 3 items 1', '2 2 2')}7 8 9`, { field: '2' });
    expect([[...grid.values], grid.worldFromIndex.origin]).toEqual([[9], [2, 3, 4]]);
  });

  test('a count that disagrees with the grid is named', async () =>
    expect(await refusal('a.dx', `${head('items 3')}1 2 3`)).toMatch(/3 items for a grid of 2 × 1 × 2/));
});

describe('cube', () => {
  const ORBITALS = `\n\n -1 1.0 2.0 3.0\n -1 0.5 0.0 0.0\n 1 0.0 0.5 0.0\n 2 0.0 0.0 0.5\n 1 1.0 0.0 0.0 0.0\n 2 11\n 12\n 1.0E+00-2.00000E+00  3.0E+00 4.00000-100\n`;

  test('orbitals are channels, a negative count means ångströms, and numbers may be as Fortran leaves them', async () => {
    const grid = await readGrid('a.cube', ORBITALS, { field: 'orbital 12' });
    expect([[...grid.values], grid.worldFromIndex.origin]).toEqual([
      [-2, 0],
      [1, 2, 3],
    ]);
  });

  test('too many values are refused', async () =>
    expect(await refusal('a.cube', `${ORBITALS.replace('00-2', '00 -2')} 5 6`)).toMatch(
      /6 values, and its header asks for 4/,
    ));
});

test.each(['ramp.dx', 'ramp.cube'])(
  '%s reads the same with a byte-order mark, CRLF, tabs and capitals',
  async (name) => {
    const text = `\ufeff${textOf(name).toUpperCase().replaceAll('\n', '\r\n').replaceAll(' ', '\t')}`;
    expect(await readGrid(name, text)).toEqual(await readGrid(name, FILES[name]));
  },
);
