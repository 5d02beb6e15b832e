import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scanner } from '../../src/formats/bytes/scanner.ts';
import { decodeText } from '../../src/formats/text.ts';
import { join } from '../support/writers.ts';

test.each(['{"é": "脳"}', '\ufeff{"é": "脳"}'])('decodes %j from UTF-8 and UTF-16', (text) => {
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    expect(decodeText(bytes)).toBe('{"é": "脳"}');
  }
});

test('what is not UTF-8 is a legacy code page', () => {
  expect(decodeText(Buffer.from('5 µm, café', 'latin1'))).toBe('5 µm, café');
});

const scanned = (text: string) => new Scanner('a', join(text)).number();

test('numbers are rounded as the language rounds them', () => {
  const decimal = fc.stringMatching(/^[-+]?[0-9]{1,10}(\.[0-9]{0,12})?([eE][-+]?[0-9]{1,2})?$/);
  fc.assert(
    fc.property(fc.oneof(decimal, fc.double().map(String)), (text) => Object.is(scanned(text), Number(text))),
    { seed: 1, numRuns: 3000 },
  );
});

test('numbers may be spelled as C and Fortran spell them', () => {
  expect(['-inf', 'NaN', '-1.#IND', '.5d1'].map(scanned)).toEqual([-Infinity, NaN, NaN, 5]);
  for (const text of ['-', '.', '1e', '1.2.3', '0x10', '1e5x'])
    expect(() => scanned(text)).toThrow(/a number should be/);
});
