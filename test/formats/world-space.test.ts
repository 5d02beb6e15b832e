import { expect, test } from 'vitest';
import { mapPoint } from '../../src/math/affine.ts';
import { binaryStl, nifti, nrrd, pack, ply, ramp, tck, textStl, trk, vtk } from '../support/writers.ts';
import { expectClose, readGrid, readLines, readMesh } from './reading.ts';

const MARKER = [10, 20, 30];
/** Marks the voxel (1, 2, 3). */
const VOXELS = ramp(24).map((at) => Number(at === 23));
const LPS_GRID = {
  space: 'left-posterior-superior',
  'space directions': '(2,0,0) (0,2,0) (0,0,2)',
  'space origin': '(-12,-24,24)',
};
const LPS_FACET = [-10, -20, 30, 0, 0, 0, 1, 0, 0];

test.each([
  ['a.nii', nifti({ values: VOXELS, sform: [2, 0, 0, 8, 0, 2, 0, 16, 0, 0, 2, 24] })],
  ['a.nrrd', nrrd(LPS_GRID, pack('uint8', VOXELS))],
])('the marked voxel of %s is at RAS (10, 20, 30)', async (name, file) => {
  const { values, worldFromIndex } = await readGrid(name, file);
  const at = values.indexOf(1);
  expectClose(mapPoint(worldFromIndex, [at % 2, Math.floor(at / 2) % 3, Math.floor(at / 6)]), MARKER);
});

const PLY_HEADER = `comment SPACE=LPS
element vertex 3
property float x
property float y
property float z
element face 1
property list uchar int vertex_indices`;

test.each([
  [
    'a.vtk',
    vtk(
      'BINARY',
      ['POINTS 3 float', ['float32', ...LPS_FACET], 'POLYGONS 1 4', ['int32', 3, 0, 1, 2]],
      'Model. SPACE=LPS',
    ),
  ],
  ['a.obj', '# Model. SPACE=LPS\nv -10 -20 30\nv 0 0 0\nv 1 0 0\nf 1 2 3'],
  ['a.ply', ply('ascii', PLY_HEADER, [[['float32', ...LPS_FACET]], [['int32', 3, 0, 1, 2]]])],
  ['text.stl', textStl([LPS_FACET], 'SPACE=LPS')],
  ['binary.stl', binaryStl([LPS_FACET], 'SPACE=LPS')],
])('the marked point of %s is at RAS (10, 20, 30)', async (name, file) => {
  const { positions, triangles } = await readMesh(name, file);
  expectClose(positions.subarray(0, 3), MARKER);
  expect([...triangles]).toEqual([0, 1, 2]);
});

test('normals turn with an LPS mesh', async () => {
  const { normals } = await readMesh('a.obj', '# SPACE=LPS\nv 0 0 0\nvn 1 2 3\nf 1//1 1//1 1//1');
  expectClose(normals, [-1, -2, 3]);
});

test('one streamline has the same points as TRK, with 2 mm voxels and a shifted origin, and as TCK', async () => {
  const points = [MARKER, [11, 22, 33], [-5, 0, 7.5]];
  const origin = [-90, -126, -72];
  // TRK measures from the corner of the first voxel, which is 1 mm before its centre.
  const stored = points.map((point) => point.map((value, axis) => value - origin[axis] + 1));
  const matrix = [2, 0, 0, origin[0], 0, 2, 0, origin[1], 0, 0, 2, origin[2]];
  expectClose(
    (await readLines('a.trk', trk({ tracks: [stored], voxelSize: [2, 2, 2], matrix }))).positions,
    points.flat(),
  );
  expectClose((await readLines('a.tck', tck([points.flat()]))).positions, points.flat());
});
