import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createGrid } from '../../src/node/index.ts';
import { openSource } from '../../src/node/open-source.ts';
import { loadSceneWith } from '../../src/scene/load.ts';
import { folderWith } from '../support/folder.ts';
import { square } from '../support/shapes.ts';
import { texts } from './reading.ts';

const nrrd = (more = '') =>
  `NRRD0004\ntype: float\ndimension: 3\nsizes: 2 2 2\n${more}encoding: text\n\n0 1 2 3 4 5 6 7.5\n`;
const zarrAxes = (unit) => [...'zyx'].map((name) => ({ name, type: 'space', unit }));
const PEPTIDE = 'test/molecules/fixtures/peptide.pdb';
const FILES = {
  'heat.nrrd': nrrd(),
  'scan.nrrd': nrrd('space: RAS\nspace directions: (1,0,0) (0,1,0) (0,0,1)\n'),
  'names.txt': '1 liver\n2 spleen\n3 kidney\n',
  'cell.zarr/.zgroup': '{"zarr_format":2}',
  'cell.zarr/.zattrs': JSON.stringify({
    multiscales: [{ version: '0.4', axes: zarrAxes('micrometer'), datasets: [{ path: '0' }] }],
  }),
  'cell.zarr/0/.zarray': JSON.stringify({
    zarr_format: 2,
    shape: [2, 2, 2],
    chunks: [2, 2, 2],
    dtype: '|u1',
    compressor: null,
    filters: null,
    fill_value: 9,
    order: 'C',
  }),
};
const [heat, scan, names, cell] = ['heat.nrrd', 'scan.nrrd', 'names.txt', 'cell.zarr'];
const organs = createGrid({ values: Uint8Array.of(1, 2, 0, 3), dims: [2, 1, 2] });

async function shown(layers, overlay, warn?) {
  const folder = folderWith(FILES);
  const open = (name) => openSource(name === PEPTIDE ? name : join(folder, name));
  const camera = { position: [0, 0, 9], target: [0, 0, 0], height: 10 };
  return texts(await loadSceneWith(open, { size: [600, 400], camera, layers, overlay }, { warn }));
}

test.each([
  ['isosurfaces', [2, 5].map((iso) => ({ type: 'isosurface', source: heat, iso })), 'heat = 2|heat = 5'],
  ['surfaces of labels', [{ type: 'isosurface', source: organs, names }], 'liver|spleen|kidney'],
  ['labels on a slice', [{ type: 'slice', source: organs, point: [0, 0, 0], labels: { names } }], 'liver|spleen'],
  [
    'atoms, once each',
    ['sticks', 'spheres'].map((style) => ({ source: PEPTIDE, style, atoms: { residues: [9] } })),
    'C|N',
  ],
])('a legend names %s', async (_, layers, labels) => {
  expect((await shown(layers, { legend: true })).join('|')).toBe(labels);
});

test("a legend names a cartoon's structure or its chains", async () => {
  const legendBy = (colorBy) => shown([{ source: PEPTIDE, style: 'cartoon', colorBy }], { legend: true });
  expect([await legendBy('structure'), await legendBy('chain')]).toEqual([
    expect.arrayContaining(['helix']),
    ['chain A'],
  ]);
});

test("a slice's colour bar has its file's name", async () => {
  expect(await shown([{ type: 'slice', source: heat }], { colorBars: true })).toContain('heat');
});

test.each([
  [[heat], '1 unit'],
  [[scan, heat], '1 mm'],
  [[cell], '1 µm'],
  [[PEPTIDE], '1 Å'],
  [[cell, scan], '1 unit', 'overlay.unit: the files are in µm and mm, so no unit is shown'],
])('a scale bar has the unit that the files state, case %#', async (sources, label, warning?) => {
  const warnings: string[] = [];
  const layers = sources.map((source) => ({ source }));
  expect(await shown(layers, { scaleBar: { length: 1 } }, (text) => warnings.push(text))).toEqual([label]);
  expect(warnings.filter((text) => text.startsWith('overlay'))).toEqual(warning ? [warning] : []);
});

test.each([
  ['m s**-1', 'm s⁻¹'],
  ['kg m-2 s^-1', 'kg m⁻² s⁻¹'],
  ['m2/s', 'm²/s'],
  ['1e-6 g CO2', '1e-6 g CO2'],
])("a colour bar writes a file's %s as %s", async (unit, written) => {
  const { fields, ...mesh } = square(0, { fields: { q: [0, 1, 2, 3] } });
  const layers = [{ source: { ...mesh, fields: [{ ...fields[0], unit }] }, field: 'q' }];
  expect(await shown(layers, { colorBars: true })).toContain(`q (${written})`);
});
