import { expect, test } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { loadLayers } from '../../src/scene/load/layers.ts';
import { loadDataWith } from '../../src/scene/load.ts';
import { outlineSchema } from '../../src/scene/schema.ts';
import { Sources } from '../../src/scene/sources.ts';
import { GRID } from './samples.ts';

const open = async () => memorySource('a.nc', GRID);

async function depthsOf(layers: object[], field?: string) {
  const outline = outlineSchema.parse({ layers: layers.map((keys) => ({ source: 'a.nc', ...keys })) });
  return (await loadLayers(outline, new Sources(open, undefined), field, [])).map(({ data }) => data.dims[2]);
}

test('a variable on other axes than the first is reached by its name', async () => {
  expect(await depthsOf([{ field: 'sp' }, { field: 'u' }, {}])).toEqual([1, 3, 3]);
  expect(await depthsOf([{}], 'sp')).toEqual([1]);
  expect((await loadDataWith(open, 'a.nc', { field: 'sp' })).dims).toEqual([3, 2, 1]);
});
