import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rolldown } from 'tsdown';
import { packedFile } from './packed.ts';

const PACKAGE = /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

/** Writes the licence of every package that the build holds a part of. */
export const licences: Rolldown.Plugin = {
  name: 'licences',
  generateBundle(_, bundle) {
    const ids = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const folders = new Set(ids.flatMap((id) => PACKAGE.exec(packedFile(id) ?? id)?.[0] ?? []));
    const source = [...folders]
      .sort()
      .map(noticeOf)
      .join(`\n\n${'-'.repeat(80)}\n\n`);
    if (source) this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
  },
};

function noticeOf(folder: string): string {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  const terms = file
    ? readFileSync(join(folder, file), 'utf8').trim()
    : `Licence: ${license}, https://spdx.org/licenses/${license}.html`;
  return `${name} ${version}\nSource: ${repository?.url ?? repository ?? `https://www.npmjs.com/package/${name}`}\n\n${terms}`;
}
