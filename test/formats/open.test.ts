import { expect, test } from 'vitest';
import { gzip, join } from '../support/writers.ts';
import { read, refusal } from './reading.ts';
import { BINARY_SAMPLES, SAMPLES, TEXT_SAMPLES } from './samples.ts';

test.each(Object.entries(SAMPLES))('%s reads the same under a wrong name, and through gzip', async (name, bytes) => {
  const expected = await read(name, bytes);
  expect(await read(name.endsWith('.nii') ? 'wrong.obj' : 'wrong.nii', bytes)).toEqual(expected);
  if (!name.endsWith('.gz')) expect(await read(`${name}.gz`.toUpperCase(), gzip(bytes))).toEqual(expected);
});

// OBJ states no counts, so a cut between its lines cannot be seen.
test.each(Object.entries(SAMPLES).filter(([name]) => !name.endsWith('.obj')))(
  '%s is refused when cut',
  async (name, bytes) => {
    expect(await refusal(name, '')).toBe('is empty');
    await refusal(name, bytes.subarray(0, bytes.length >> 1));
    expect(await refusal(name, bytes.subarray(0, name in BINARY_SAMPLES ? -6 : -10))).toMatch(/cut short|should be/);
  },
);

test.each([
  ['a.nii', join(Uint8Array.of(0x89), 'PNG\r\n\x1a\n'), 'is a PNG image, not NIfTI'],
  ['a.nii.gz', '\n<!DOCTYPE html><title>404</title>', 'is a web page, not NIfTI'],
  ['a.stl', 'version https://git-lfs.github.com/spec/v1\n', 'is a Git LFS pointer, not STL'],
  ['a.obj', 'PK\x03\x04', 'is a ZIP archive, not OBJ'],
  ['a.TRK', 'hello', 'is named as TRK, but does not begin as TRK does'],
  ['a.gii', '<svg/>', 'is XML of "svg", not GIfTI'],
  ['a.txt', 'hello', 'is in none of the formats that are read'],
  ['a.obj.gz', gzip(''), 'is empty'],
])('%s is refused for what it is', async (name, bytes, cause) => expect(await refusal(name, bytes)).toContain(cause));

test('quoted text is short and clean', async () => {
  expect(await refusal('a.obj', `v 1 2 \u009b${'x'.repeat(9000)}`)).toMatch(/^line 1: found "\?x{39}…" where/);
});

const VARIANTS: Record<string, (text: string) => Uint8Array | string> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replaceAll(' ', ' \t'),
  // XML is the one format whose letter case is fixed.
  capitals: (text) =>
    text.startsWith('<') ? text : text.replace(/\b(?!(heat|20flow|part|n)\b)\w+/g, (word) => word.toUpperCase()),
};

test.each(Object.entries(VARIANTS))('text formats read the same with %s', async (_, vary) => {
  for (const [name, bytes] of Object.entries(TEXT_SAMPLES)) {
    expect(await read(name, vary(new TextDecoder().decode(bytes))), name).toEqual(await read(name, bytes));
  }
});
