import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Rolldown } from 'tsdown';
import { packedFile } from './packed.ts';

const PACKAGE = /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

/** Writes the licence of every package that the build holds a part of. */
export const licences: Rolldown.Plugin = {
  name: 'licences',
  generateBundle(_, bundle) {
    const ids = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' ? file.moduleIds : file.originalFileNames,
    );
    const folders = new Set(ids.flatMap((id) => PACKAGE.exec(packedFile(id) ?? id)?.[0] ?? []));
    const source = [...folders]
      .sort()
      .map(noticeOf)
      .join(`\n\n${'-'.repeat(80)}\n\n`);
    if (source) this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
  },
};

const NOTICES = 'scripts/bundling/notices';

function noticeOf(folder: string): string {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  const own = file ? readFileSync(join(folder, file), 'utf8').trim() : `Licence: [${license}]`;
  const inner = innerNoticeOf(name, version);
  const cited = new Set(`${file ? '' : own}${inner}`.match(/(?<=\[)[\w.-]+(?=\])/g));
  const source = repository?.url ?? repository ?? `the package ${name}`;
  return [`${name} ${version}\nSource: ${source}`, own, inner, ...[...cited].map(termsOf)].filter(Boolean).join('\n\n');
}

/** Of the libraries within a package, which its own licence leaves out. The first line names the version that was checked. */
function innerNoticeOf(name: string, version: string): string {
  const path = join(NOTICES, `${basename(name)}.txt`);
  if (!existsSync(path)) return '';
  const [title, ...rest] = readFileSync(path, 'utf8').split(/\r?\n/);
  if (title !== `${name} ${version}`) throw new Error(`${path} is for ${title}; check it against ${name} ${version}`);
  return rest.join('\n').trim();
}

/** A notice cites a licence by its SPDX name, in square brackets. */
function termsOf(licence: string): string {
  const path = join(NOTICES, 'terms', `${licence}.txt`);
  const terms = existsSync(path) ? readFileSync(path, 'utf8').trimEnd() : `https://spdx.org/licenses/${licence}.html`;
  return `[${licence}]\n\n${terms}`;
}
