import { test } from 'vitest';
import { fuzzReader } from '../support/fuzz.ts';
import { SAMPLES } from './samples.ts';

test.each(Object.entries(SAMPLES))('any change to %s gives sound data or a named error', (name, sample) =>
  fuzzReader(name, sample),
);
