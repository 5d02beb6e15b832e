import fc from 'fast-check';
import { expect } from 'vitest';
import type { Dataset } from '../../src/data/dataset.ts';
import { isInvertible } from '../../src/math/affine.ts';
import { causeOf, type Options, read } from '../formats/reading.ts';
import { join } from './writers.ts';

/** `FUZZ_RUNS=20000 npx vitest run fuzz` looks for longer, and `FUZZ_SEED` elsewhere. */
const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
const seed = Number(process.env.FUZZ_SEED ?? 2);
/** No sample is larger than a few kilobytes, and gzip gives at most a thousand times that. */
const MOST_GROWTH = 64 * 2 ** 20;

const NUMBERS = ['0', '-1', '3', '0.5', '2147483647', '4294967296', '1e18', '1e999', 'nan', ''];

type Mutation = (bytes: Uint8Array) => Uint8Array;

const place = fc.noBias(fc.nat(99_999));
const extreme = fc.constantFrom(0, 1, 0x7f, 0x80, 0xff, 0x0a, 0x20, 0x2d, 0x39);
const patch = fc.array(fc.oneof(extreme, fc.nat(255)), { maxLength: 4 }).map((bytes) => Uint8Array.from(bytes));

function splice(bytes: Uint8Array, place: number, removed: number, added: Uint8Array): Uint8Array {
  const at = place % (bytes.length + 1);
  return join(bytes.subarray(0, at), added, bytes.subarray(at + removed));
}

function replaceNumber(bytes: Uint8Array, place: number, number: string): Uint8Array {
  const numbers = [...Buffer.from(bytes).toString('latin1').matchAll(/\d+/g)];
  const chosen = numbers[place % numbers.length];
  return chosen ? splice(bytes, chosen.index, chosen[0].length, join(number)) : bytes;
}

const mutation: fc.Arbitrary<Mutation> = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(place, patch).map(
      ([at, added]): Mutation =>
        (bytes) =>
          splice(bytes, at, added.length, added),
    ),
  },
  {
    weight: 4,
    arbitrary: fc.tuple(place, fc.constantFrom(...NUMBERS)).map(
      ([at, number]): Mutation =>
        (bytes) =>
          replaceNumber(bytes, at, number),
    ),
  },
  fc.tuple(place, fc.nat(30), patch).map(
    (change): Mutation =>
      (bytes) =>
        splice(bytes, ...change),
  ),
  place.map(
    (at): Mutation =>
      (bytes) =>
        splice(bytes, at, Infinity, new Uint8Array()),
  ),
);

/** What the renderer relies on. */
export function expectSound(data: Dataset): void {
  if (data.kind === 'volume') {
    expect(data.values.length).toBe(data.dims[0] * data.dims[1] * data.dims[2]);
    expect(isInvertible(data.worldFromIndex) && Number.isFinite(data.slope + data.intercept)).toBe(true);
    return;
  }
  const points = data.positions.length / 3;
  let elements: number;
  expect(data.positions.every(Number.isFinite)).toBe(true);
  if (data.kind === 'lines') {
    elements = data.offsets.length - 1;
    expect(data.offsets.at(-1)).toBe(points);
  } else if (data.kind === 'mesh') {
    elements = data.triangles.length / 3;
    expect(data.triangles.every((index) => index < points)).toBe(true);
    expect(data.normals?.length ?? 3 * points).toBe(3 * points);
  } else {
    elements = data.cellCount;
    expect(data.tetrahedra.every((index) => index < points)).toBe(true);
    expect(data.tetrahedra.length).toBe(4 * (data.cellOf?.length ?? elements));
    expect(data.cellOf?.every((cell) => cell < elements) ?? true).toBe(true);
  }
  const counts = { points, elements };
  for (const { on, components, values } of data.fields) expect(values.length).toBe(components * counts[on]);
  if (data.colors) expect(data.colors.values.length).toBe(4 * counts[data.colors.on]);
}

/** Hands `attempt` seeded changes of a sample. It must resolve, or fail with a clean error that begins with `name`. */
export async function fuzz(name: string, sample: Uint8Array, attempt: (bytes: Uint8Array) => Promise<unknown>) {
  const mutated = fc
    .array(mutation, { minLength: 1, maxLength: 3 })
    .map((all) => all.reduce((bytes, mutate) => mutate(bytes), sample));
  const property = fc.asyncProperty(mutated, async (bytes) => {
    const before = process.memoryUsage().arrayBuffers;
    await attempt(bytes).catch((error) => causeOf(name, error));
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MOST_GROWTH);
  });
  await fc.assert(property, { seed, numRuns });
}

/** Any change to a data file gives sound data or a named error. */
export function fuzzReader(name: string, sample: Uint8Array, options?: Options): Promise<void> {
  return fuzz(name, sample, (bytes) => read(name, bytes, options).then(expectSound));
}
