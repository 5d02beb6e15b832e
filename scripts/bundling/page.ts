import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Rolldown } from 'tsdown';

const FOLDER = 'src/viewer/page';
const FONT = '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';

/** Writes those of the viewer's files that are no scripts. Its style sheets become one. */
export const page: Rolldown.Plugin = {
  name: 'page',
  buildStart() {
    const copy = (path: string, fileName: string): unknown =>
      this.emitFile({ type: 'asset', fileName, originalFileName: path, source: readFileSync(path) });
    for (const name of ['index.html', 'icon.svg']) copy(join(FOLDER, name), name);
    copy(createRequire(import.meta.url).resolve(FONT), 'inter.woff2');
    const styles = join(FOLDER, 'styles');
    const sheets = readdirSync(styles).sort();
    const source = sheets.map((name) => readFileSync(join(styles, name), 'utf8')).join('\n');
    this.emitFile({ type: 'asset', fileName: 'page.css', source });
  },
};
