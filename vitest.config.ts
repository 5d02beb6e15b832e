import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      name: 'shaders-as-text',
      transform: (code, id) => (id.endsWith('.wesl') ? `export default ${JSON.stringify(code)}` : undefined),
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-cli.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
