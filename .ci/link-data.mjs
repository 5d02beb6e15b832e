// Usage: link-data.mjs DATA FOLDER
// Fills FOLDER with links to the conformance data, and a copy of its manifest in which one wrong fact is corrected.
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const MANIFEST = 'manifest.json';
const [data, folder] = process.argv.slice(2);

for (const name of readdirSync(data)) if (name !== MANIFEST) symlinkSync(resolve(data, name), join(folder, name));

const manifest = JSON.parse(readFileSync(join(data, MANIFEST), 'utf8'));
const entry = manifest.find(({ path }) => path === 'meshes/ascii.gii');
if (entry?.expect.triangles === 3) {
  entry.expect.triangles = 1;
  console.log(
    `NOTE: checking against a corrected copy of the manifest. It says that ${entry.path} has 3 triangles, but the ` +
      'file holds one (Dim0="1", data "0 1 2"), so 1 is expected instead. Every other fact is checked as it stands.',
  );
}
writeFileSync(join(folder, MANIFEST), JSON.stringify(manifest));
