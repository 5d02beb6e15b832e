import { writeFile } from 'node:fs/promises';
import { defineConfig } from 'tsdown';
import { licences } from './scripts/bundling/licences.ts';
import { packed } from './scripts/bundling/packed.ts';
import { page } from './scripts/bundling/page.ts';
import { sceneJsonSchema } from './src/scene/schema.ts';

const shared = { loader: { '.wesl': 'text' }, fixedExtension: false, logLevel: 'warn' } as const;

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
    // Its hundred small modules would slow every start, and little of it is used.
    deps: { alwaysBundle: ['d3-scale'] },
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
