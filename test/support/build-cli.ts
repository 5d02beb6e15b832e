// Vitest's global set-up. The tests of the command line run a build of their own, so dist/ may be stale or changing.
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { build } from 'tsdown';
import type { TestProject } from 'vitest/node';
import configs from '../../tsdown.config.ts';

declare module 'vitest' {
  interface ProvidedContext {
    built: string;
  }
}

export default async function setup(project: TestProject) {
  const cache = resolve('node_modules/.cache');
  await mkdir(cache, { recursive: true });
  const outDir = await mkdtemp(join(cache, 'interlume-'));
  await build({
    ...configs[0],
    config: false,
    outDir,
    dts: false,
    hooks: {},
    checks: { pluginTimings: false },
    fixedExtension: true,
  });
  project.provide('built', outDir);
  return () => rm(outDir, { recursive: true });
}
