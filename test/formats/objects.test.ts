import { join as joinPath } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { measureObjects } from '../../src/formats/objects/measure.ts';
import { openData } from '../../src/formats/open.ts';
import { converted } from '../convert/converting.ts';
import { fails, interlume, succeeds } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { caretXml, gzip, nifti, niftiParts, nrrd, pack } from '../support/writers.ts';
import { omeZarr, under, zarrGroup } from '../support/zarr.ts';
import { openFiles, openVolume } from '../support/zarr-reading.ts';
import { openGrid, refusal } from './reading.ts';

const LIVER = '<Label Key="5" Red="1.0" Green="0.2" Blue="0" Alpha="1"><![CDATA[liver & é]]></Label>';
const LIVER_INFO = { id: 5, name: 'liver & é', color: [1, 0.2, 0] };

/** Two layers of 2 × 2 × 1 voxels, each of 6 mm³. */
function layered(pairs: Record<string, string | number>): Uint8Array {
  const fields = { sizes: '2 2 2 1', space: 'LPS', 'space directions': 'none (-1,0,0) (0,2,0) (0,0,3)' };
  return nrrd(fields, pack('uint8', [1, 0, 1, 1, 2, 0, 0, 0]), pairs);
}

const OVERLAPPING = layered({
  Segment0_Name: 'left lung: upper\\\\lobe',
  Segment0_Color: '1 0.2 0',
  Segment0_LabelValue: 1,
  Segment0_Layer: 0,
  Segment1_Name: 'tumour',
  Segment1_LabelValue: 1,
  Segment1_Layer: 1,
});
const OVERLAPPING_INFO = [
  { id: 1, name: 'left lung: upper\\lobe', color: [1, 0.2, 0], volume: 0 },
  { id: 1, name: 'tumour', volume: 1 },
];

async function objectsOf(...file: Parameters<typeof memorySource>) {
  return (await openGrid(memorySource(...file))).header.objects;
}

describe("Slicer's NRRD", () => {
  test('names segments in layers', async () => {
    expect(await objectsOf('a.nrrd', OVERLAPPING)).toEqual(OVERLAPPING_INFO);
  });

  test('of the older form has a binary volume for each segment', async () => {
    expect(await objectsOf('a.nrrd', layered({ Segment1_ID: 'b', Segment0_Name: 'a' }))).toEqual([
      { id: 1, name: 'a', volume: 0 },
      { id: 1, name: 'b', volume: 1 },
    ]);
  });

  test.each([
    [{ Segment0_LabelValue: 7, Segment0_Layer: 0, Segment0_Color: 'red' }, [{ id: 7 }]],
    [{ Segmentation_MasterRepresentation: 'Binary labelmap' }, []],
    [{ modality: 'CT' }, undefined],
  ])('of one volume with %j gives %j', async (pairs, objects) => {
    expect(await objectsOf('a.nrrd', nrrd({}, new Uint8Array(24), pairs))).toEqual(objects);
  });

  test.each(['Segment0_Layer', 'Segment0_LabelValue'])('is refused for a wrong %s', async (key) => {
    expect(await refusal('a.nrrd', layered({ [key]: 2.5 }))).toBe(`its ${key} is not valid: "2.5"`);
  });
});

describe('NIfTI', () => {
  const extensions = ['a comment', caretXml(`<Label Key="0">???</Label>${LIVER}`)];

  test.each([{}, { bigEndian: true }, { magic: 'n+2' } as const])('%j has a label table', async (spec) => {
    expect(await objectsOf('a.nii.gz', gzip(nifti({ ...spec, extensions })))).toEqual([LIVER_INFO]);
  });

  test('in a pair has it in the header file', async () => {
    const [header, voxels] = niftiParts({ magic: 'ni1', extensions });
    expect(await objectsOf('a.img', voxels, { 'a.hdr': header })).toEqual([LIVER_INFO]);
  });

  test.each([
    [{ intent: 1002 }, []],
    [{ extensions: [caretXml('')] }, undefined],
    [{ dims: [1, 1, 1, 2], extensions: [caretXml('', LIVER)] }, [{ ...LIVER_INFO, volume: 1 }]],
  ])('%j gives %j', async (spec, objects) => expect(await objectsOf('a.nii', nifti(spec))).toEqual(objects));

  test('with a damaged table opens with a warning', async () => {
    const warn = vi.fn();
    await openData(memorySource('a.nii', nifti({ extensions: [caretXml('<Label>')] })), { warn });
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^a.nii: its XML is damaged.*left out$/));
  });
});

describe('OME-Zarr', () => {
  const levels = [{ shape: [1, 3, 5], chunks: [1, 2, 2], fill: 5, value: (_z, y, x) => (x + y === 0 ? 9 : 5) }];
  const imageLabel = {
    colors: [{ 'label-value': 5, rgba: [255, 51, 0, 255] }, 'nonsense'],
    properties: [
      { 'label-value': 5, name: LIVER_INFO.name },
      { 'label-value': 9, class: 'cell', area: 3 },
    ],
  };

  test.each([2, 3] as const)('on Zarr %i lists its label images, which name their objects', async (version) => {
    const labels = await omeZarr({ version, levels, attributes: { 'image-label': imageLabel } });
    const image = await omeZarr({ version, levels });
    const group = { ...zarrGroup(version, { labels: ['organs'] }), ...under('organs', labels) };
    const store = folderWith({ ...image, ...under('labels', group) });
    expect(await (await openVolume(store)).labelImages()).toEqual(['labels/organs']);
    expect(await (await openFiles(image)).labelImages()).toEqual([]);
    const organs = await openVolume(joinPath(store, 'labels/organs'));
    expect(await measureObjects('organs', organs, 0)).toEqual([
      { ...LIVER_INFO, voxels: 14, volume: 14 },
      { id: 9, name: 'cell', voxels: 1, volume: 1 },
    ]);
  });

  test('is listed by info only with --scan', async () => {
    const folder = folderWith(under('a.zarr', await omeZarr({ levels, attributes: { 'image-label': {} } })));
    expect(JSON.parse(succeeds(folder, 'info a.zarr --json')).objects).toBeUndefined();
    expect(JSON.parse(succeeds(folder, 'info a.zarr --json --scan')).objects).toHaveLength(2);
  });

  test('from convert has the names and colours as image-label', async () => {
    const { attributes } = await converted(nifti({ extensions: [caretXml(LIVER)] }));
    expect(attributes['image-label']).toEqual({
      version: '0.4',
      colors: imageLabel.colors.slice(0, 1),
      properties: imageLabel.properties.slice(0, 1),
    });
  });

  test.each([
    ['floats', nifti({ type: 'float32', extensions: [caretXml(LIVER)] }), [LIVER_INFO]],
    ['layers', OVERLAPPING, OVERLAPPING_INFO],
  ])('from convert keeps the objects of %s', async (_, file, objects) => {
    expect((await openVolume((await converted(file)).store)).header.objects).toEqual(objects);
  });
});

describe('info', () => {
  const files = {
    'a.seg.nrrd': OVERLAPPING,
    'plain.nii': nifti({ dims: [8, 1, 1], values: [0, 0, 7, 7, 7, 3, 3, 0] }),
    'fractions.nii': nifti({ dims: [2, 1, 1], type: 'float32', values: [0, 0.1], intent: 1002 }),
    'scan.nii': nifti(),
    'names.txt': '7 left kidney\n8 absent\n',
  };

  test('lists the objects of every layer', () => {
    expect(succeeds(folderWith(files), 'info a.seg.nrrd').split('\n\n')[1].split('\n')).toEqual([
      'layer  id  voxels  volume  name',
      '    0   1       2      12  left lung: upper\\lobe',
      '    0   2       1       6',
      '    1   1       1       6  tumour',
      '',
    ]);
  });

  test('tells labels from a scan, and takes names from a table', () => {
    const objectsIn = (args: string) => JSON.parse(succeeds(folderWith(files), `info ${args} --json`)).objects;
    expect(objectsIn('scan.nii')).toBeUndefined();
    expect(objectsIn('plain.nii')).toHaveLength(2);
    expect(objectsIn('plain.nii --names names.txt')[1]).toEqual({ id: 7, name: 'left kidney', voxels: 3, volume: 3 });
  });

  test('says so where the labels are not whole numbers', () => {
    const folder = folderWith(files);
    expect(interlume(folder, 'info fractions.nii')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/warning: fractions.nii: labels must be whole numbers/),
    });
    expect(fails(folder, 'info fractions.nii --names names.txt')).toMatch(/^fractions.nii: .* holds 0.1$/);
  });
});
