import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import type { Rolldown } from 'tsdown';

const PREFIX = 'packed:';
/** Keeps other plugins from taking the module for JSON or WebAssembly, and gives its chunk a plain name. */
const MARK = '\0packed/';

/** The path of the file that a module was packed from, if it was. */
export function packedFile(id: string): string | undefined {
  return id.startsWith(MARK) ? files.get(id) : undefined;
}

const files = new Map<string, string>();

/**
 * `import('packed:PACKAGE/FILE')` gives that file of an installed package, deflated and in base 64. As a module it
 * loads alike in Node and through any bundler, and the rest of its package need not be installed.
 */
export const packed: Rolldown.Plugin = {
  name: 'packed',
  resolveId: {
    order: 'pre',
    filter: { id: /^packed:/ },
    handler(source) {
      const id = MARK + basename(source).replaceAll('.', '-');
      files.set(id, createRequire(import.meta.url).resolve(source.slice(PREFIX.length)));
      return id;
    },
  },
  load: {
    filter: { id: /^\0packed\// },
    async handler(id) {
      const bytes = await promisify(deflateRaw)(await readFile(packedFile(id) as string));
      return `export default "${bytes.toString('base64')}";`;
    },
  },
};
