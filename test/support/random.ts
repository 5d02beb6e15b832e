import fc from 'fast-check';

const SEED = 20_260_101;

/** Evenly spread, unlike `fc.double`, which favours tiny numbers. */
export function between(low: number, high: number) {
  return fc.noBias(fc.integer({ min: 0, max: 10_007 })).map((step) => low + ((high - low) * step) / 10_007);
}

export function listOf(item, minLength: number, maxLength = minLength) {
  return fc.array(item, { minLength, maxLength, size: 'max' });
}

export const pointWithin = (reach: number) => listOf(between(-reach, reach), 3);

/** The same values on every run. */
export function sample(arbitrary, count: number) {
  return fc.sample(arbitrary, { seed: SEED, numRuns: count });
}

/** Checks the same cases on every run. It does not shrink one that fails, since each try may draw a frame. */
export function forAll(arbitrary, numRuns: number, check) {
  const property = fc.asyncProperty(arbitrary, async (value) => {
    await check(value);
  });
  return fc.assert(property, { seed: SEED, numRuns, endOnFailure: true, includeErrorInReport: true });
}
