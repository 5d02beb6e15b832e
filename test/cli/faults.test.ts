import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fails, interlume, succeeds } from '../support/cli.ts';
import { gzip, nifti } from '../support/writers.ts';
import { sceneFile, workspace } from './files.ts';

const BAD_FILES = {
  'empty.stl': '',
  'cut.nii.gz': gzip(nifti()).slice(0, 60),
  'short.nii': nifti({ dims: [90, 90, 90], values: [1] }),
  'page.trk': '<html>Not found</html>',
  'index.obj': 'v 0 0 0\nf 1 2 3\n',
  'key.json': sceneFile({ camra: {} }),
  'blind.json': sceneFile({ camera: { position: [0, 0, 0], target: [0, 0, 0] } }),
  'out.png': 'an earlier picture',
};

test.each([
  ['absent.nii', /^absent\.nii: no such file$/],
  ['empty.stl', /^empty\.stl: .*empty/],
  ['cut.nii.gz', /^cut\.nii\.gz: /],
  ['short.nii', /^short\.nii: /],
  ['page.trk', /^page\.trk: /],
  ['index.obj', /^index\.obj: /],
  ['two\nlines.obj', /^two lines\.obj: no such file$/],
  ['key.json', /^key\.json: camra: unknown key; did you mean "camera"\?$/],
  ['blind.json', /^blind\.json: camera: .*no direction$/],
  ['square.vtk --field cold', /^square\.vtk: .*cold.*heat/],
  ['scene.json --set render.stor=dfb', /render\.stor: unknown key; did you mean "store"\?$/],
  ['scene.json --size 99999x1', /size\.0: must be at most/],
  ['head.nii.gz --set render.step=1e-9', /^render\.step: .*limit/],
  ['scene.json --set render={"resolve":"static","sort":"bubble","localArray":512}', /^render\.localArray: bubble sort/],
  ['scene.json --stats absent/stats.json', /^absent\/stats\.json: cannot be written: its folder does not exist$/],
])('render %j exits with 1 and one line, and leaves the output whole', (args, message) => {
  const folder = workspace(BAD_FILES);
  const before = readdirSync(folder);
  expect(fails(folder, `render ${args} -o out.png`)).toMatch(message);
  expect(readFileSync(join(folder, 'out.png'), 'utf8')).toBe(BAD_FILES['out.png']);
  expect(readdirSync(folder)).toEqual(before);
});

test('an output that cannot be written is found before any input is read', () => {
  const folder = workspace({ 'taken.png/file': '' });
  expect(fails(folder, 'render absent.nii -o taken.png')).toBe('taken.png: cannot be written: it is a folder');
});

test.each([
  ['', /Usage/],
  ['rendr', /Did you mean render/],
  ['render scene.json', /--output/],
  ['render -o out.png', /input/],
  ['render scene.json -o out.png --sise 1x1', /Did you mean --size/],
  ['render scene.json -o out.png --size 800', /--size.*800x600/],
  ['render scene.json -o out.png --set opacity', /--set.*a path and a value/],
  ['render scene.json -o %d.png --orbit 0', /--orbit/],
  ['render scene.json -o out.png --orbit 2', /%d/],
  ['render scene.json -o square.vtk', /\.png/],
  ['render scene.json -o out.png --stats ./scene.json', /--stats would be written over/],
  ['info', /file/],
])('"%s" is wrong usage, and exits with 2', (args, message) => {
  const outcome = interlume(workspace(), args || []);
  expect(outcome).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('--trace adds the stack', () => {
  expect(interlume(workspace(), 'info absent.nii --trace')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\n +at /),
  });
});

test('--help and --version are no faults', () => {
  const folder = workspace();
  expect(succeeds(folder, '--help')).toMatch(/render.*info.*doctor/s);
  expect(succeeds(folder, 'render --help')).toMatch(/--size.*--field.*--set.*--orbit.*--stats.*Examples/s);
  expect(succeeds(folder, '--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
});
