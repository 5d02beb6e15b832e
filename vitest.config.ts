import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { packed } from './scripts/bundling/packed.ts';

export default defineConfig({
  plugins: [
    packed,
    {
      name: 'shaders-as-text',
      transform: (code, id) => (id.endsWith('.wesl') ? `export default ${JSON.stringify(code)}` : undefined),
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-cli.ts',
    // Most of the time goes to compiling shaders, on one thread. Each worker holds a device, so there are few.
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
