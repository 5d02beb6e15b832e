// Loads every preset of every file in a folder through the built library: each of ParaView's colour maps and Slicer's
// volume properties on a small volume, and each colour table on its labels.
// Usage, after `npm run build`: node scripts/check-presets.mjs FOLDER
import assert from 'node:assert/strict';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createGrid, loadScene } from '../dist/node.js';

const [folder] = process.argv.slice(2);
assert(folder, 'Usage: node scripts/check-presets.mjs FOLDER');
const source = createGrid({ dims: [4, 4, 4], values: Uint8Array.from({ length: 64 }, (_, at) => at) });
const layerWith = async (keys) => (await loadScene({ layers: [{ source, ...keys }] })).layers[0];

async function presetsIn(path) {
  const listed = path.endsWith('.json') && JSON.parse(await readFile(path, 'utf8'));
  return Array.isArray(listed) ? listed.map(({ Name }) => `${path}#${Name}`) : [path];
}

const names = await readdir(folder);
assert(names.length > 0, `${folder} is empty`);
for (const name of names) {
  const path = join(folder, name);
  if (name.endsWith('.ctbl')) {
    const { labels } = await layerWith({ labels: { names: path } });
    assert(labels.names.size > 0, `${name} names no object`);
    console.log(`ok ${name}: ${labels.names.size} objects`);
    continue;
  }
  const automatic = await layerWith({ mode: 'dvr' });
  const presets = await presetsIn(path);
  for (const preset of presets) {
    const { transfer } = await layerWith({ transfer: { preset } });
    assert.notDeepEqual(transfer.color, automatic.transfer.color, `${preset} has no effect`);
  }
  console.log(`ok ${name}: ${presets.length} preset${presets.length > 1 ? 's' : ''}`);
}
