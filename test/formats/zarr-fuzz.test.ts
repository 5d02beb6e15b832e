import fc from 'fast-check';
import { expect, test } from 'vitest';
import { product } from '../../src/formats/bytes/numbers.ts';
import { isInvertible } from '../../src/math/affine.ts';
import { forAll } from '../support/random.ts';
import { type Files, json, omeZarr } from '../support/zarr.ts';
import { openFiles, VOLUME } from '../support/zarr-reading.ts';
import { causeOf } from './reading.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const ODD_VALUES = [
  undefined,
  null,
  true,
  0,
  -1,
  1,
  3,
  0.5,
  2 ** 31,
  1e300,
  '',
  'x',
  'NaN',
  '..',
  'a\nb',
  'constructor',
  [],
  [1],
  {},
];

const attributes = {
  omero: { channels: [{ label: 'a', color: 'FF0000', window: { start: 0, end: 1 } }] },
  interlume: { version: 1, worldFromIndex: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0], ranges: [[0, 1]] },
};
const coarse = { shape: [3, 3, 4], value: () => 1, scale: [2, 2, 2], translation: [0.5, 0.5, 0.5] };
const STORES: Record<string, Files> = {
  'OME-Zarr 0.4': await omeZarr({
    levels: [
      { ...VOLUME, codec: 'blosc' },
      { ...coarse, codec: 'lz4' },
    ],
    attributes,
  }),
  'OME-Zarr 0.5': await omeZarr({
    version: 3,
    levels: [{ ...VOLUME, shards: [4, 4, 4], order: 'F', codec: 'zstd' }, coarse],
  }),
};

const isMetadata = (key: string) => /\.(z\w+|json)$/.test(key);
const parse = (bytes: Uint8Array) => JSON.parse(Buffer.from(bytes).toString());

function pathsIn(value: unknown): string[][] {
  const children = typeof value === 'object' && value ? Object.entries(value) : [];
  return [[], ...children.flatMap(([key, child]) => pathsIn(child).map((path) => [key, ...path]))];
}

function replaced(value, [key, ...rest]: string[], replacement: unknown) {
  if (key === undefined) return replacement;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, replacement) });
}

async function expectSoundOrNamed(files: Files) {
  try {
    const pyramid = (await openFiles(files)).pyramid(0);
    expect(isInvertible(pyramid.worldFromIndex)).toBe(true);
    for (const [level, { dims, chunkDims, step, origin }] of pyramid.levels.entries()) {
      expect([...step, ...origin].every(Number.isFinite)).toBe(true);
      await pyramid.rangeOf?.(level, [0, 0, 0], [1, 1, 1]);
      const { values } = await pyramid.readChunk(level, [Number(dims[0] > chunkDims[0]), 0, 0]);
      if (typeof values !== 'number') expect(values).toHaveLength(product(chunkDims));
    }
  } catch (error) {
    causeOf('a.zarr', error);
  }
}

test.each(Object.entries(STORES))('any change to the metadata of %s gives sound data or a named error', (_, files) => {
  const places = Object.keys(files)
    .filter(isMetadata)
    .flatMap((key) => pathsIn(parse(files[key])).map((path) => ({ key, path })));
  return forAll(
    fc.noBias(fc.tuple(fc.constantFrom(...places), fc.constantFrom(...ODD_VALUES))),
    RUNS,
    ([{ key, path }, value]) =>
      expectSoundOrNamed({ ...files, [key]: json(replaced(parse(files[key]), path, value) ?? null) }),
  );
});

test.each(Object.entries(STORES))('so does any change to the chunks of %s', (_, files) =>
  forAll(fc.noBias(fc.tuple(fc.nat(), fc.nat(255))), RUNS, ([at, byte]) => {
    const changed = Object.entries(files).map(([key, bytes]) => [
      key,
      isMetadata(key) ? bytes : bytes.with(at % bytes.length, byte),
    ]);
    return expectSoundOrNamed(Object.fromEntries(changed));
  }),
);
