import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { heldContent } from '../../src/formats/bytes/content.ts';
import { openNetCdf } from '../../src/formats/netcdf/read.ts';
import { loadLayers } from '../../src/scene/load/layers.ts';
import { outlineSchema } from '../../src/scene/schema.ts';
import { Sources } from '../../src/scene/sources.ts';
import { expectClose, failure, readData, readLines, refusal } from '../formats/reading.ts';
import { ramp } from '../support/writers.ts';
import { along, fixture, sparseSource, valuesOf } from './files.ts';

describe.each(['classic.nc', 'records.nc', 'cdf5.nc', 'contiguous.nc', 'deflated.nc'])('%s', (name) => {
  test('gives the chosen member', async () => {
    const lines = await readLines(name, fixture(name), { member: 1 });
    expect([...lines.offsets]).toEqual([0, 4, 8, 12]);
    expect(along(lines, 0)).toEqual(ramp(12).map((at) => 1 + (at % 4) / 4));
    expect(along(lines, 1)).toEqual(ramp(12).map((at) => at >> 2));
    expect(valuesOf(lines, 'T')).toEqual(ramp(12).map((at) => 201 + (at >> 2)));
    expect(valuesOf(lines, 'time').slice(0, 5)).toEqual([0, 0.5, 1, 1.5, 0]);
    expect(lines.fields.map(({ unit }) => unit)).toEqual(['h', 'hPa', 'K']);
    expect(lines.facts).toMatchObject({
      members: 2,
      referenceTime: '2020-02-29T06:00:00Z',
      vertical: 'pressure in hPa',
    });
    expect(await readLines(name, gzipSync(fixture(name)), { member: 1 })).toEqual(lines);
    expect(await refusal(name, fixture(name), { member: 2 })).toMatch(/no member 2; it has 2 members/);
  });

  test('is refused when cut or emptied', async () => {
    const bytes = fixture(name);
    for (const kept of [10, bytes.length >> 1, bytes.length - 1]) {
      expect(await refusal(name, bytes.subarray(0, kept))).toMatch(/is cut short/);
    }
    expect(await refusal(name, '')).toBe('is empty');
  });
});

describe.each(['huge-classic.sparse', 'huge-netcdf4.sparse'])('of %s, with 5,000 members in over 4 GB', (name) => {
  const VARIABLE_BYTES = 500 * 100 * 4;
  const HEADER_BYTES = 40_000;

  test('only one member of the wanted variables is read', async () => {
    const source = sparseSource(name);
    expect(source.size).toBeGreaterThan(4e9);
    const lines = await readData(source, { member: 4999, fields: ['T'] });
    expect(valuesOf(lines, 'T')).toEqual(ramp(200).map((at) => (at < 100 ? 5199 : 5200)));
    expect(lines).toMatchObject({ unreadFields: ['Q'] });
    expect(source.bytesRead).toBeLessThan(4 * VARIABLE_BYTES + HEADER_BYTES);
  });

  test.each([
    [{}, 3],
    [{ field: 'T' }, 4],
  ])('a layer with the keys %o reads %d variables', async (keys, variables) => {
    const source = sparseSource(name);
    const outline = outlineSchema.parse({ layers: [{ source: name, member: 4999, ...keys }] });
    const [{ data }] = await loadLayers(outline, new Sources(async () => source, undefined), undefined, []);
    expect(along(data, 0)[0]).toBe(4999);
    expect(Math.floor(source.bytesRead / VARIABLE_BYTES)).toBe(variables);
  });
});

test.each(['named-classic.nc', 'named-chars.nc', 'named-strings.nc'])(
  '%s has its ids and its pole in variables of text',
  async (name) => {
    const lines = await readLines(name, fixture(name));
    expect([...lines.offsets]).toEqual([0, 2, 4]);
    expectClose(along(lines, 1), [51, 52, 61, 62]);
  },
);

test('NetCDF-4 with groups, and more links and attributes than a header holds', async () => {
  const lines = await readLines('groups.nc', fixture('groups.nc'));
  expect([...lines.positions]).toEqual([1, 4, 0, 2, 5, 0, 3, 6, 0]);
  expect(valuesOf(lines, 'short')).toEqual([7, NaN, NaN]);
  const { variables } = await (await openNetCdf(heldContent('groups.nc', fixture('groups.nc')))).groups[0]();
  expect(variables.map(({ name }) => name)).toEqual([...ramp(70).map((at) => `field${at}`), 'east', 'north', 'short']);
  expect(variables[70].attributes.size).toBeGreaterThan(700);
});

describe.each(['earliest.h5', 'latest.h5'])('HDF5 in its %s form', (file) => {
  async function variable(name: string, bytes = fixture(file)) {
    return (await openNetCdf(heldContent(file, bytes))).variables.find((other) => other.name === name);
  }

  test.each([
    'big-endian',
    'compact',
    'implicit',
    'single',
    'fixed',
    'paged',
    'extensible',
    'tree',
    'bzip2',
    'blosc',
    'zstd',
  ])('%s', async (name) => {
    const { shape, read } = await variable(name);
    const [rows, columns] = shape;
    expect([...(await read({ start: [0, 0], count: shape }))]).toEqual(ramp(rows * columns));
    const inner = ramp(rows * columns).filter((at) => at >= columns && at % columns >= 2);
    expect([...(await read({ start: [1, 2], count: [rows - 1, columns - 2] }))]).toEqual(inner);
  });

  test('chunks that were never written hold the fill value', async () => {
    const { read } = await variable('sparse');
    expect([...(await read({ start: [139_997], count: [3] }))]).toEqual([-5, 8, -5]);
    for (const start of [0, 500, 132_000]) expect([...(await read({ start: [start], count: [1] }))]).toEqual([-5]);
  });

  test('a filter that is not read is named', async () => {
    const { shape, read } = await variable('lzf');
    expect(await failure(file, read({ start: [0, 0], count: shape }))).toMatch(/LZF filter/);
  });

  test('a wrong checksum is found', async () => {
    const bytes = fixture(file);
    // The chunk that holds 199 and 399.
    bytes[Buffer.from(bytes).indexOf(Buffer.from(Int16Array.of(199, 399).buffer))]++;
    const { shape, read } = await variable('extensible', bytes);
    expect(await failure(file, read({ start: [0, 0], count: shape }))).toMatch(/checksum/);
  });
});

test('an endless axis that was never written is refused before it is allocated', async () =>
  expect(await refusal('a.nc', fixture('unwritten.h5'))).toMatch(/^100,000,000,000 entries along .* limit/));
