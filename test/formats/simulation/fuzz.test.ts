import { expect, test } from 'vitest';
import { fuzzReader } from '../../support/fuzz.ts';
import { refusal } from '../reading.ts';
import { FILES, named } from './files.ts';

const siblings = FILES;
/** One for each path through a reader. */
const FUZZED = named(
  /^(types|mixed|blanked|cube|parts|linear|quadratic|bytes|stack|ramp(-half)?\.|.*pieces|.*\.pvt|image-t|block-(ascii|text|r-text|base64-lz4|inline-none))/,
);

test.each(FUZZED)('any change to %s gives sound data or a named error', (name) =>
  fuzzReader(name, FILES[name], { siblings }),
);

// The middle of this one lies between two sections, where a whole legacy file may end too.
const CUT = Object.keys(FILES).filter((name) => name !== 'block-text-51.vtk');

test.each(CUT)('%s is refused when cut in half or emptied', async (name) => {
  expect(await refusal(name, FILES[name].subarray(0, FILES[name].length >> 1), { siblings })).toBeTruthy();
  expect(await refusal(name, '', { siblings })).toBe('is empty');
});
