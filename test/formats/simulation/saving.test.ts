import { expect, test } from 'vitest';
import { gzip } from '../../support/writers.ts';
import { read } from '../reading.ts';
import { FILES, named, readFile, textOf } from './files.ts';

// TetGen has no signature, and the cube's comments do not say what it is.
test.each(named(/^(?!lzma).*\.(vt.|msh|mrc|dx)$/))('%s is known by its content, through gzip', async (name) =>
  expect(await read('wrong.obj', gzip(FILES[name]))).toEqual(await readFile(name)),
);

/** Values and places, whatever the fields are called. */
async function numbersOf(name: string, bytes: string | Uint8Array) {
  const { fields, mainField, ...rest } = await read(name, bytes, { siblings: FILES });
  return [rest, fields?.map(({ values }) => values)];
}

test.each(named(/text|\.(dx|cube|node|ele)$/))('%s reads the same however it was saved', async (name) => {
  const text = textOf(name);
  const variants = [
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    text.replaceAll('\n', '\r'),
    text.replaceAll(' ', '\t'),
    text.toUpperCase(),
    text.toLowerCase(),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ];
  for (const variant of variants) expect(await numbersOf(name, variant)).toEqual(await numbersOf(name, text));
});

test.each(['block-text-51.vtk', 'block-ascii.vtu'])('the arrays of %s may be named in any script', async (name) => {
  const { fields } = await read(name, textOf(name).replaceAll('height', '高さ_высота'), { field: '高さ_высота' });
  expect(fields[0].name).toBe('高さ_высота');
});
