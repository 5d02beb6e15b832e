import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { isObjectTable, readObjectTable } from '../../src/formats/objects/table.ts';
import { gzip, join } from '../support/writers.ts';
import { type Bytes, causeOf, failure } from './reading.ts';
import { SAMPLES } from './samples.ts';

const sourceOf = (bytes: Bytes) => memorySource('a.txt', join(bytes));

const COLORED = {
  Slicer: '# Color table file\n0 Background 0 0 0 0\n1 rib 255 51 0 255\n12 côlon 0 0 255 255\n',
  FreeSurfer: '#No. Label Name: R G B A\n\n1\trib     255  51   0 0\n12   côlon\t0 0\t255 0 # a remark\n',
  'FreeSurfer with tissue types': '1 rib 255 51 0 0 2\n12 côlon 0 0 255 0 3',
  'ITK-SNAP': '####\n  0 0 0 0 0 0 0 "Clear Label"\n  1 255 51 0 1 1 1 "rib"\n 12 0 0 255 0.5 1 1 "côlon"\n',
  FSLeyes: '1 1.0 0.2 0.0 rib\n12 0.0 0.0 1.0 côlon\n',
  "Slicer's CSV":
    '"LabelValue","Name","Color_R","Color_G","Color_B","Type_CodeValue"\n1,"rib",255,51,0,9\n12,"côlon",0,0,255,\n',
  BIDS: 'name\tindex\tcolor\nrib\t1\t#ff3300\ncôlon\t12\t#0000FF\n',
  'CSV without titles': '1,rib,255,51,0\n12,côlon,0,0,255\n',
};

test.each(Object.entries(COLORED))('the table of %s gives names and colours', async (_, text) => {
  expect(await isObjectTable(sourceOf(text))).toBe(true);
  expect(await readObjectTable(sourceOf(text))).toEqual([
    { id: 1, name: 'rib', color: [1, 0.2, 0] },
    { id: 12, name: 'côlon', color: [0, 0, 1] },
  ]);
});

test.each([
  ['1 Precentral_L 2001\n2 Precentral_R 2002\n\n', 'Precentral_L', 'Precentral_R'],
  ['Id Name\n1 left lung\n2 3rd ventricle', 'left lung', '3rd ventricle'],
  ['1 rib 1\n2 rib 2', 'rib 1', 'rib 2'],
  ['1 rib 1\n2 skull, base', 'rib 1', 'skull, base'],
  ['1\trib 1\tbone\n2\tliver\tsoft tissue', 'rib 1', 'liver'],
  ['My atlas;;\n;;\nNr;Bezeichnung\n1; a, b ;x\n2;"c; ""d""";y', 'a, b', 'c; "d"'],
  ['id,label,x,y,z\n1,a,10,20,30\n2.0,b,1,2,3', 'a', 'b'],
  ['1 a -38 6 51\n2 b 41 8 52', 'a', 'b'],
  ['1 old\n2 (none)\n1 new', 'new', undefined],
])('the list %j gives names alone', async (text, ...names) => {
  expect(await isObjectTable(sourceOf(text))).toBe(true);
  expect(await readObjectTable(sourceOf(text))).toEqual(names.map((name, at) => ({ id: at + 1, name })));
});

test.each<[string, (text: string) => Bytes]>([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['gzip', gzip],
])('tables read the same with %s', async (_, vary) => {
  for (const text of Object.values(COLORED)) {
    expect(await readObjectTable(sourceOf(vary(text)))).toEqual(await readObjectTable(sourceOf(text)));
  }
});

test.each([
  ['', /is not a colour table/],
  ['# Color procedural file\n0 0 0 0\n63 0 0.5 0.4', /is not a colour table/],
  ['1 a\n\n2.5 b', /^line 3: "2.5" is no id/],
  ['1 a\n4294967296 b', /^line 2: "4294967296" is no id/],
  ['id,name\n#N/A,a\n2,b', /^line 2: "#N\/A" is no id/],
  ['1 a\nliver 2', /^line 2: "liver" is no id/],
  ['1 a 0 0 0 255\n2 b 0 300 0 255', /^line 2: "0 300 0 255" gives no red, green and blue from 0 to 255/],
  ['1 a 0 0 0 255\n2 b 0 0 0 255\n3 c 9', /^line 3: "9" gives no red/],
  ['id,name,color\n1,a,reddish', /^line 2: "reddish" gives no red/],
])('refuses %j', async (text, cause) => expect(await failure('a.txt', readObjectTable(sourceOf(text)))).toMatch(cause));

test('data is not taken for a table', async () => {
  const others = ['id,time,lon,lat,pressure\n0,2020-01-01T06:00,8,47,900', '1 2 3\n4 5 6', '{\n"layers": []\n}'];
  for (const bytes of [...Object.values(SAMPLES), ...others]) expect(await isObjectTable(sourceOf(bytes))).toBe(false);
});

test('any text gives objects or a named error', async () => {
  const unit = fc.constantFrom(...'1 255 0.5 -3 rib id name color #'.split(' '), ...' \t,;"\n');
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 40, size: 'max' }), async (text) => {
    await readObjectTable(sourceOf(text)).catch((error) => causeOf('a.txt', error));
  });
  await fc.assert(property, { seed: 2, numRuns: 2000 });
});

test('a table that is not Unicode is read as Windows-1252, with a warning', async () => {
  const warnings: string[] = [];
  const read = (bytes: Bytes) => readObjectTable(sourceOf(bytes), (message) => warnings.push(message));
  await read('1 côlon\n');
  expect(warnings).toEqual([]);
  expect(await read(Buffer.from('1 côlon\n', 'latin1'))).toMatchObject([{ id: 1, name: 'côlon' }]);
  expect(warnings).toEqual([expect.stringMatching(/^a.txt: is not Unicode/)]);
});
