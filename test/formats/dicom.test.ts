import { describe, expect, test } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { mapPoint, toRows } from '../../src/math/affine.ts';
import { openFile } from '../../src/node/file-source.ts';
import { folderWith } from '../support/folder.ts';
import { contentsOf, dropped, filesOf, SCANS, scan, scanValues } from '../support/scans.ts';
import { gzip, join, pack } from '../support/writers.ts';
import { expectClose, failure, refusal } from './reading.ts';

/** Columns are 0.5 mm apart, rows 2 mm and slices 4 mm, from LPS (1, 2, 3). */
const AXIAL = [-0.5, 0, 0, -1, 0, -2, 0, -2, 0, 0, 4, 3];
const SERIES = scanValues((value) => 2 * value - 1000);
const RESCALED = scanValues((value, z) => (z + 1) * value - z);

describe('a series', () => {
  test('is ordered by position, and rescaled', async () => {
    const { header, volumes, warnings } = await contentsOf(dropped({ ...filesOf('series'), README: join('notes') }));
    expect([header.dims, header.type, volumes, warnings]).toEqual([[6, 4, 3], 'int16', [SERIES], []]);
    expectClose(toRows(header.worldFromIndex), AXIAL);
  });

  test('has a scale for each slice', async () => {
    expect((await contentsOf(dropped(filesOf('rescaled')))).volumes).toEqual([RESCALED]);
  });

  test('puts a marker at RAS (10, 20, 30)', async () => {
    const { header, volumes } = await contentsOf(dropped(filesOf('marker')));
    const at = volumes[0].indexOf(1);
    expectClose(mapPoint(header.worldFromIndex, [at % 6, Math.floor(at / 6) % 4, Math.floor(at / 24)]), [10, 20, 30]);
  });

  test('is sheared under a tilted gantry', async () => {
    const { header, volumes } = await contentsOf(dropped(filesOf('tilted')));
    expectClose(toRows(header.worldFromIndex), [-0.5, 0, 0, -1, 0, -1.6, 0, -2, 0, -1.2, 4, 3]);
    expect(volumes).toEqual([scanValues()]);
  });

  test('keeps uneven slices in their places, and says that some may be missing', async () => {
    const { header, warnings } = await contentsOf(dropped(filesOf('uneven')));
    expectClose(toRows(header.worldFromIndex), AXIAL);
    expectClose(header.ticks?.[2], [0, 0.5, 2]);
    expect(warnings).toEqual([expect.stringMatching(/2 to 6 mm apart, most after IM1, so some may be missing/)]);
  });

  test('has a volume for each echo, and must have all of their images', async () => {
    const { 'IM1-0': _, ...short } = filesOf('echoes');
    expect((await contentsOf(dropped(filesOf('echoes')))).volumes).toEqual([
      scanValues(),
      scanValues((value) => value + 1000),
    ]);
    expect(await failure('folder', contentsOf(dropped(short)))).toMatch(/2 images at IM2-1, but 1 image at IM1-1/);
  });

  test('leaves out copies and an overview, and says so', async () => {
    const files = { ...filesOf('series'), ...filesOf('overview'), 'IM1 copy': SCANS['series/IM1'] };
    const { volumes, warnings } = await contentsOf(dropped(files));
    expect(volumes).toEqual([SERIES]);
    expect(warnings.join()).toMatch(/1 image of another size or orientation.*1 repeated image/);
  });

  test('is refused if its slices stray, or one is damaged', async () => {
    const withSlice = (bytes: Uint8Array) => contentsOf(dropped({ ...filesOf('series'), IM1: bytes }));
    expect(await failure('folder', contentsOf(dropped(filesOf('crooked'))))).toMatch(/no straight line: IM1/);
    expect(await failure('folder', withSlice(SCANS['series/IM1'].slice(0, -9)))).toMatch(/^IM1: is cut short/);
    expect(await failure('folder', withSlice(join()))).toBe('IM1: is empty');
  });

  test('is listed with the others below a folder, and opened by any of its files', async () => {
    const folder = folderWith({ ...filesOf('series', 'study/a/'), ...filesOf('echoes', 'study/a/') });
    expect(await failure(folder, openFile(folder).then(contentsOf))).toMatch(
      /holds 2 DICOM series.*a.IM0 \(series 3 CT "Head", 3 images\); .*IM0-0 \(series 7 CT, 6 images\)$/,
    );
    expect((await contentsOf(await openFile(`${folder}/study/a/IM1`))).volumes).toEqual([SERIES]);
    expect((await contentsOf(await openFile(`${folder}/study/a/IM2-0`))).volumes).toHaveLength(2);
  });
});

describe('a file of frames', () => {
  test.each(['enhanced', 'enhanced-implicit', 'enhanced-bare'])('%s has a place and a scale for each', async (name) => {
    const { header, volumes } = await contentsOf(scan(`dicom/${name}.dcm`));
    expect(volumes).toEqual([RESCALED]);
    expectClose(toRows(header.worldFromIndex), AXIAL);
  });

  test('may be a dose, or a film', async () => {
    const dose = await contentsOf(memorySource('dose.dcm.gz', gzip(SCANS['dicom/dose.dcm'])));
    expect(dose.volumes).toEqual([scanValues((value) => value / 4)]);
    expectClose(toRows(dose.header.worldFromIndex), AXIAL);
    expect((await contentsOf(scan('dicom/film.dcm'))).header).toMatchObject({ dims: [6, 4, 1], volumes: 3 });
  });

  const LOSSLESS = ['signed', '12-bit', 'big-endian', 'deflated', 'rle', 'jpeg-lossless', 'jpeg-ls', 'jpeg-2000'];
  test.each(LOSSLESS)('%s gives its signed values', async (name) => {
    const { header, volumes } = await contentsOf(scan(`dicom/${name}.dcm`));
    expect(volumes).toEqual([scanValues((value) => value - 70)]);
    expectClose(toRows(header.worldFromIndex), AXIAL);
  });

  test('may have several fragments in a frame, and no table of them', async () => {
    const noise = (at: number) => Math.floor((96 * Math.floor(at / 48) + (at % 48)) ** 2 / 7) % 251;
    expect((await contentsOf(scan('dicom/fragments.dcm'))).volumes).toEqual([
      Array.from({ length: 4608 }, (_, at) => noise(at)),
    ]);
  });

  test.each(['', '-planar', '-rle', '-jpeg', '-jpeg-ls', '-jpeg-2000', '-palette'])(
    'rgb%s gives its colours',
    async (name) => {
      const { names, volumes } = await contentsOf(scan(`dicom/rgb${name}.dcm`));
      expect(names).toEqual(['red', 'green', 'blue']);
      const errors = volumes.flatMap((values, part) =>
        scanValues().map((value, at) => Math.abs(values[at] - value - 20 * part)),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(name === '-jpeg' ? 3 : 0);
    },
  );
});

test.each(['mosaic', 'htj2k'])('%s gives its slices in their places', async (name) => {
  const { header, volumes } = await contentsOf(scan(`dicom/${name}.dcm`));
  expect([header.dims, volumes]).toEqual([[6, 4, 3], [scanValues()]]);
  expectClose(toRows(header.worldFromIndex), AXIAL);
});

test('a table may take the place of a slope', async () => {
  const expected = scanValues((value) => Math.min(Math.max(value - 10, 0), 99) ** 2);
  expect((await contentsOf(scan('dicom/table.dcm'))).volumes).toEqual([expected]);
});

test('a mosaic with no places, and sequences without end, are refused', async () => {
  expect(await refusal('a.dcm', SCANS['dicom/bare-mosaic.dcm'])).toMatch(/mosaic of slices, but Siemens's header/);
  const level = pack('uint16', [0x5200, 0x9230, 0xffff, 0xffff, 0xfffe, 0xe000, 0xffff, 0xffff]);
  expect(await refusal('a.dcm', join(new Uint8Array(128), 'DICM', ...Array(100).fill(level)))).toMatch(/65 levels/);
});
