import { nrrd, pack, ramp, tck } from '../../support/writers.ts';

const SIDE = 16;

/** A cube of voxels one unit apart, about the origin. */
export function cube(valueAt: (x: number, y: number, z: number) => number, fields = {}, pairs = {}) {
  const values = ramp(SIDE ** 3).map((at) =>
    valueAt(...[1, SIDE, SIDE ** 2].map((stride) => (Math.floor(at / stride) % SIDE) - 7.5)),
  );
  const placed = {
    sizes: '16 16 16',
    'space dimension': '3',
    'space directions': '(1,0,0) (0,1,0) (0,0,1)',
    'space origin': '(-7.5,-7.5,-7.5)',
  };
  return nrrd({ ...placed, ...fields }, pack('uint8', values), pairs);
}

export const BALL = cube((x, y, z) => Math.max(0, Math.round(250 - 30 * Math.hypot(x - 1, y, 1.3 * z))));
/** Object 1 where x is negative, and 2 where it is positive. */
export const HALVES = cube((x, y, z) => (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 6 ? 0 : x < 0 ? 1 : 2));
export const NAMES = '1 West 255 0 0 255\n2 East 0 0 255 255\n';
export const TRIANGLE = 'v -6 -6 0\nv 6 -6 0\nv 0 6 5\nf 1 2 3\n';
export const TRACKS = tck([
  [0, 0, 0, 1, 1, 1, 2, 0, 3],
  [1, 0, 0, 0, 2, 2],
]);
export const TETRAHEDRON = `# vtk DataFile Version 3.0\ncell\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1
CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\nPOINT_DATA 4\nSCALARS heat float\nLOOKUP_TABLE default\n0 1 2 3\n`;
/** Parcel `id` rises by `id` × 100 hPa. */
export const PARCELS = [
  'id,time,lon,lat,pressure',
  ...[1, 2, 3, 4].flatMap((id) =>
    ramp(5).map((hour) => [id, hour, 3 * hour, 40 + 2 * id, 950 - 25 * id * hour].join()),
  ),
].join('\n');

export const FROM_ABOVE = { position: [0, 0, 40], target: [0, 0, 0], up: [0, 1, 0], height: 20 };

export function sceneFile(layers, keys = {}) {
  return JSON.stringify({ camera: FROM_ABOVE, ...keys, layers });
}
