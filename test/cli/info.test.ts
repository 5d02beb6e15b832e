import { expect, test } from 'vitest';
import { fails, succeeds } from '../support/cli.ts';
import { nifti } from '../support/writers.ts';
import { workspace } from './files.ts';

const ODD = { 'odd.nii': nifti({ dims: [5, 1, 1], type: 'float32', values: [NaN, Infinity, 2, -Infinity, -0.5] }) };

test.each([
  ['head.nii.gz --scan', { kind: 'volume', dims: [2, 3, 4], range: [-45, 1], bounds: [8, 10, 0, 2, -3, 0] }],
  ['head.nii.gz --field 1', { range: [-93, -47] }],
  ['odd.nii', { range: [-0.5, 2] }],
  ['square.vtk --field heat', { kind: 'mesh', triangles: 2, points: 4, range: [3, 7], bounds: [-1, 1, -1, 1, 0, 0] }],
  ['fibres.tck', { kind: 'lines', lines: 2, points: 5, bounds: [0, 4, 0, 2, -1, 3] }],
])('info %s --json', (args, facts) => {
  expect(JSON.parse(succeeds(workspace(ODD), `info ${args} --json`))).toMatchObject(facts);
});

test('without --json it prints a table', () => {
  const table = succeeds(workspace(), 'info head.nii.gz');
  expect(table).toMatch(/^dims +2 × 3 × 4$/m);
  expect(table).toMatch(/^bounds +x 8 to 10, y 0 to 2, z -3 to 0$/m);
});

test.each(['head.nii.gz --field 2', 'head.nii.gz --field heat', 'square.vtk --field cold', 'absent.obj'])(
  'info %s names the file',
  (args) => {
    expect(fails(workspace(), `info ${args}`).split(': ')[0]).toBe(args.split(' ')[0]);
  },
);
