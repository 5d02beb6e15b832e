import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScene } from '../../src/node/index.ts';
import { sceneSchema } from '../../src/scene/schema.ts';
import { folderWith } from '../support/folder.ts';
import { ASCENT, trajectoryCsv } from './reading.ts';

const read = (path: string) => readFileSync(path, 'utf8');

test.each(readdirSync('examples').filter((name) => name.endsWith('.json')))(
  '%s is a sound scene, and the gallery says where its data is from',
  (name) => {
    const { layers } = sceneSchema.parse(JSON.parse(read(join('examples', name))));
    for (const file of [name, ...layers.map(({ source }) => basename(source))])
      expect(read('docs/gallery.md')).toContain(`\`${file}\``);
  },
);

const DATA = {
  'head.nrrd': 'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nencoding: text\n\n0 50 100 150 200 250 0 50\n',
  'cortex.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n',
  'paths.csv': trajectoryCsv(ASCENT),
  'protein.pdb': read('test/molecules/fixtures/peptide.pdb'),
  'flow.vtk': `# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 2 2\nORIGIN 0 0 0\nSPACING 1 1 1
POINT_DATA 8\nVECTORS velocity float\n${'0 0 1\n0 0 2\n'.repeat(4)}`,
};
const shown = ['figures', 'derived-geometry'].flatMap((page) =>
  [...read(`docs/${page}.md`).matchAll(/^```json\n(.*?)^```/gms)].map(([, text], at) => [at + 1, page, text]),
);

test.each(shown)('scene %i of the page %s loads with no warning', async (_, __, text) => {
  const warnings: string[] = [];
  const file = join(folderWith({ ...DATA, 'scene.json': text }), 'scene.json');
  const { layers } = await loadScene(file, { warn: (message) => warnings.push(message) });
  expect([layers.length > 0, warnings]).toEqual([true, []]);
});
