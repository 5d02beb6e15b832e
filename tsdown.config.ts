import { writeFile } from 'node:fs/promises';
import { join, normalize } from 'node:path';
import { defineConfig } from 'tsdown';
import { licences } from './scripts/bundling/licences.ts';
import { packed } from './scripts/bundling/packed.ts';
import { page } from './scripts/bundling/page.ts';
import { sceneJsonSchema } from './src/scene/schema.ts';

const shared = { loader: { '.wesl': 'text' }, fixedExtension: false, logLevel: 'warn' } as const;

/** Bundled as the devDependencies are, since loading them whole would slow every start. */
const NEEDED_AT_START = ['zod', 'fflate/browser'];

/**
 * Left alone, the bundler makes seventy small files of what every picture needs, and each takes Node a millisecond or
 * more. A chunk holds the modules below these paths and all that they import, but for what an earlier chunk holds.
 */
const CHUNKS = {
  help: ['package.json', 'src/data/limits.ts', 'src/formats/bytes/numbers.ts', 'src/formats/zarr/encode.ts'],
  // What `info` and the readers share with a scene.
  data: [
    'src/data/',
    'src/math/',
    'src/formats/objects/table.ts',
    'src/formats/weather/dates.ts',
    'src/scene/facts.ts',
    'src/scene/animation/series.ts',
  ],
  scene: ['src/scene/load.ts'],
};
const groups = Object.entries(CHUNKS).map(([name, paths], at, all) => ({
  name,
  test: (id: string) =>
    !id.endsWith('.d.ts') && paths.some((path) => normalize(id).startsWith(join(process.cwd(), path))),
  priority: all.length - at,
}));

export default defineConfig([
  {
    ...shared,
    entry: {
      node: 'src/node/index.ts',
      index: 'src/browser/index.ts',
      embed: 'src/viewer/embed.ts',
      cli: 'src/cli/main.ts',
      'chunk-worker': 'src/node/chunk-worker.ts',
    },
    platform: 'node',
    plugins: [packed, licences],
    // The declarations go on importing zod's.
    deps: { alwaysBundle: (id, importer) => NEEDED_AT_START.includes(id) && !importer?.endsWith('.d.ts') },
    outputOptions: { codeSplitting: { groups } },
    dts: true,
    hooks: { 'build:done': () => writeFile('dist/scene.schema.json', JSON.stringify(sceneJsonSchema(), null, 2)) },
  },
  // The viewer: static files that hold all that they need.
  {
    ...shared,
    entry: {
      page: 'src/viewer/page/main.tsx',
      engine: 'src/viewer/engine/main.ts',
      reader: 'src/viewer/reading/main.ts',
    },
    outDir: 'dist/viewer',
    platform: 'browser',
    target: 'es2023',
    minify: true,
    plugins: [packed, page, licences],
    deps: { alwaysBundle: [/./], onlyBundle: false },
    dts: false,
  },
]);
