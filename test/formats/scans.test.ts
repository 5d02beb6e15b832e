import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { toRows } from '../../src/math/affine.ts';
import { openFile } from '../../src/node/file-source.ts';
import { folderWith } from '../support/folder.ts';
import { expectSound, fuzz, fuzzReader } from '../support/fuzz.ts';
import { contentsOf, dropped, SCANS, scan, scanValues } from '../support/scans.ts';
import { join, metaImage, nrrd, pack } from '../support/writers.ts';
import { expectClose, fieldsOf, readData, readLines, readMesh, refusal } from './reading.ts';

describe('FreeSurfer', () => {
  test.each(['a.mgh', 'a.mgz'])('places %s as nibabel does', async (name) => {
    const { header, volumes } = await contentsOf(scan(`neuro/${name}`));
    expectClose(toRows(header.worldFromIndex), [0, 0, 2, 10, -0.5, 0, 0, 20, 0, 3, 0, 30]);
    expect(volumes).toEqual([scanValues(), scanValues((value) => value + 1000)].slice(0, name === 'a.mgz' ? 2 : 1));
  });

  test("moves a surface into the scanner's space, where it says how", async () => {
    const [plain, pial] = await Promise.all(
      ['lh.plain', 'lh.pial'].map((name) => readMesh(name, SCANS[`neuro/${name}`])),
    );
    expect([...pial.triangles]).toEqual([0, 2, 1, 0, 1, 3]);
    expectClose(plain.positions, [0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3]);
    expectClose(pial.positions, [10, 20, 30, 11, 20, 30, 10, 22, 30, 10, 20, 33]);
  });

  test('reads the old surfaces of quadrilaterals, and tells curvature from them', async () => {
    const threeBytes = (...numbers: number[]) => Uint8Array.from(numbers.flatMap((number) => [0, 0, number]));
    const points = pack('int16', [0, 0, 0, 100, 0, 0, 100, 50, 0, 0, 50, 0], true);
    const quads = await readMesh(
      'lh.orig',
      join(Uint8Array.of(255, 255, 255), threeBytes(4, 1), points, threeBytes(0, 1, 2, 3)),
    );
    expect([quads.triangles.length, quads.positions[7]]).toEqual([6, 0.5]);
    expect(await refusal('lh.curv', SCANS['neuro/lh.curv'])).toMatch(/a value for each point/);
  });
});

test('TRX gives its lines, their data and their groups', async () => {
  const lines = await readLines('tracts', SCANS['neuro/a.trx']);
  expect([[...lines.offsets], lines.positions[13]]).toEqual([[0, 2, 5], 6.5]);
  expect(fieldsOf(lines)).toEqual([
    ['fa', 'points', 1, [0, 1, 2, 3, 4]],
    ['weight', 'elements', 2, [0, 1, 2, 3]],
    ['left', 'elements', 1, [0, 1]],
  ]);
});

test('TRX may be a folder', async () => {
  const folder = folderWith({ ...unzipSync(SCANS['neuro/a.trx']), 'dpv/._fa.float32': 'x' });
  const [loose, zipped] = [await readData(await openFile(folder)), await readLines('a.trx', SCANS['neuro/a.trx'])];
  expect([loose.positions, fieldsOf(loose).sort()]).toEqual([zipped.positions, fieldsOf(zipped).sort()]);
});

test('TRX draws the points past the last streamline that it counts, and says so', async () => {
  const entries = unzipSync(SCANS['neuro/a.trx']);
  const header = join(JSON.stringify({ NB_VERTICES: 5, NB_STREAMLINES: 1 }));
  const { 'offsets.uint64': _, ...rest } = entries;
  const bytes = zipSync({ ...rest, 'header.json': header, 'offsets.uint32': pack('uint32', [0, 2]) });
  const warnings = [];
  const lines = await readData(memorySource('a.trx', bytes), { warn: (message) => warnings.push(message) });
  expect([[...lines.offsets], lines.facts]).toEqual([[0, 2, 5], { lines: 1, drawn: 2 }]);
  expect(warnings).toEqual([expect.stringMatching(/states 1 streamline, but its last points make one more/)]);
});

describe('a voxel of several parts', () => {
  const VECTORS = ['vectors.x', 'vectors.y', 'vectors.z'];
  const COLORS = ['red', 'green', 'blue'];
  const inNrrd = (fields, data) => {
    const shape = { dimension: '4', sizes: '3 1 1 1', endian: 'little', space: 'LPS' };
    return contentsOf(
      memorySource('a.nrrd', nrrd({ ...shape, 'space directions': 'none (2,0,0) (0,2,0) (0,0,2)', ...fields }, data)),
    );
  };
  const inMetaImage = (fields, data) =>
    contentsOf(memorySource('a.mha', metaImage({ DimSize: '1 1 1', ...fields }, data)));

  test('is a colour in NIfTI, NRRD and MetaImage', async () => {
    const volumes = [0, 20, 40].map((added) => scanValues((value) => value + added));
    expect(await contentsOf(scan('neuro/rgb.nii'))).toMatchObject({ names: COLORS, volumes });
    const rgba = await inNrrd(
      { sizes: '4 1 1 1', kinds: 'RGBA-color domain domain domain' },
      Uint8Array.of(1, 2, 3, 4),
    );
    expect(rgba).toMatchObject({ names: [...COLORS, 'alpha'], volumes: [[1], [2], [3], [4]] });
    expect((await inMetaImage({ ElementNumberOfChannels: '3' }, Uint8Array.of(1, 2, 3))).names).toEqual(COLORS);
  });

  test("is a vector in NIfTI's fifth axis, at each time", async () => {
    const volumes = [0, 1000, 2000, 5000, 6000, 7000].map((added) => scanValues((value) => value + added));
    expect(await contentsOf(scan('neuro/vectors.nii.gz'))).toMatchObject({ names: VECTORS, volumes });
  });

  test('is turned from its measurement frame, and from LPS, into the axes of the world', async () => {
    const data = pack('float32', [1, 2, 3]);
    const fields = { type: 'float', kinds: 'vector domain domain domain' };
    expect(await inNrrd(fields, data)).toMatchObject({ names: VECTORS, volumes: [[-1], [-2], [3]] });
    expect((await inNrrd({ ...fields, 'measurement frame': '(0,1,0) (0,0,1) (1,0,0)' }, data)).volumes).toEqual([
      [-3],
      [-1],
      [2],
    ]);
    const meta = await inMetaImage({ ElementType: 'MET_FLOAT', ElementNumberOfChannels: '3' }, data);
    expect(meta).toMatchObject({ names: VECTORS, volumes: [[-1], [-2], [3]] });
  });
});

test("MetaImage's intensity function gives the real values", async () => {
  const fields = { DimSize: '2 1 1', ElementToIntensityFunctionSlope: '0.5', ElementToIntensityFunctionOffset: '-7' };
  expect((await contentsOf(memorySource('a.mha', metaImage(fields, Uint8Array.of(2, 8))))).volumes).toEqual([[-6, -3]]);
});

test('a name is found whether its accents are composed or not', async () => {
  const folder = folderWith({ [`${'é'.normalize('NFD')}/${'ü'.normalize('NFC')}.mgh`]: SCANS['neuro/a.mgh'] });
  for (const form of ['NFC', 'NFD']) {
    expect((await contentsOf(await openFile(`${folder}/é/ü.mgh`.normalize(form)))).volumes).toEqual([scanValues()]);
  }
});

describe('damage', () => {
  const files = Object.keys(SCANS).filter(
    (path) => /^(dicom|tiff|neuro)\//.test(path) && !/curv|bare-mosaic/.test(path),
  );

  test.each(files)('%s is refused when it is cut in half, or emptied', async (path) => {
    expect(await refusal(path, SCANS[path].slice(0, SCANS[path].length >> 1))).toMatch(/cut short|damaged|no pixels/);
    expect(await refusal(path, '')).toBe('is empty');
  });

  const FUZZED =
    /enhanced|deflated|mosaic|table|htj2k|dicom.(rle|jpeg|rgb-(jpeg|palette))|imagej|ome|lzw|packbits|zstd|big|rgb-planar|tiles|predictor|mgh|pial|trx/;
  test.each(files.filter((path) => FUZZED.test(path)))('%s gives data or a named error', (path) =>
    fuzzReader(path, SCANS[path]),
  );

  test.each(['png-slices/z9.png', 'png-palette/z9.png'])('%s gives data or a named error', (path) =>
    fuzz('folder', SCANS[path], (bytes) => readData(dropped({ 'z9.png': bytes })).then(expectSound)),
  );
});
