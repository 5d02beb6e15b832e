// `npm run gallery -- [FOLDER]` draws the scene files beside it into out/. docs/gallery.md says where their data is from.
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createRenderer, loadScene, writePng } from 'interlume';

const here = fileURLToPath(new URL('.', import.meta.url));
const folders = [join(here, 'data'), ...process.argv.slice(2).map((folder) => resolve(folder))];

await import('./eruption.ts');
const paths = new Map<string, string>();
for (const folder of folders) {
  for (const path of await readdir(folder, { recursive: true })) paths.set(basename(path), join(folder, path));
}

await mkdir('out', { recursive: true });
const renderer = await createRenderer();
try {
  for (const file of (await readdir(here)).filter((name) => name.endsWith('.json'))) {
    const { layers }: { layers: { source: string }[] } = JSON.parse(await readFile(join(here, file), 'utf8'));
    const names = layers.map(({ source }) => basename(source));
    const missing = new Set(names.filter((name) => !paths.has(name)));
    if (missing.size) {
      console.error(`${file} needs ${[...missing].join(', ')}; see docs/gallery.md`);
      process.exitCode = 1;
      continue;
    }
    const set = Object.fromEntries(names.map((name, at) => [`layers.${at}.source`, paths.get(name)]));
    const output = join('out', file.replace(/json$/, 'png'));
    await writePng(output, await renderer.render(await loadScene(join(here, file), { set, warn: console.warn })));
    console.log(output);
  }
} finally {
  renderer.destroy();
}
