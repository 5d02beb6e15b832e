import { execFileSync, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InterlumeError } from 'interlume';
import { median } from '../measure.ts';
import { megabytes, milliseconds } from '../report.ts';
import { withFolder } from '../scratch.ts';
import type { Context, Findings, Study, Target } from '../study.ts';

const [WITH_VTK, WITH_INTERLUME] = ['with_vtk.py', 'with-interlume.mjs'].map((name) =>
  fileURLToPath(new URL(`../readers/${name}`, import.meta.url)),
);
/** Times move by a quarter between runs. */
const MOST_GROWTH = 12.5;

/** Interlume's and VTK's, in milliseconds. */
type Pair = readonly [ours: number, theirs: number];

interface Times {
  readonly loaded: Pair;
  readonly cold: Pair;
}

/** Takes `.nii.gz` and `.vtu` files in the place of scenes. */
export const readers: Study = {
  title: 'Reading files, beside VTK',
  async run({ effort, chosen = [] }: Context): Promise<Findings> {
    const given = chosen.filter((file) => /\.(nii\.gz|vtu)$/.test(file));
    const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import vtk']).status === 0);
    if (!python) {
      const cause = 'the study of readers needs a python3 that has vtk and numpy';
      if (given.length) throw new InterlumeError('file', `${given[0]}: ${cause}`);
      console.error(`Left out: ${cause}`);
      return { tables: [], targets: [] };
    }

    const rows: string[][] = [];
    const targets: Target[] = [];
    await withFolder(async (folder) => {
      const made = (name: string, side: number): string => {
        execFileSync(python, [WITH_VTK, 'make', join(folder, name), String(side)]);
        return join(folder, name);
      };
      for (const file of given.length ? given : [made('ball.nii.gz', 192), made('ball.vtu', 52)]) {
        const name = basename(file);
        const [tiny, larger] = [made(`tiny-${name}`, 8), join(folder, `tenfold-${name}`)];
        execFileSync(python, [WITH_VTK, 'tenfold', file, larger]);
        const [once, tenfold] = [file, larger].map((path) => ({
          loaded: timesOf(python, [tiny, path], effort.runs),
          cold: timesOf(python, [path], effort.runs),
        }));
        rows.push(rowOf(name, file, once), rowOf('ten times that', larger, tenfold));
        const [ours, theirs] = once.loaded;
        const growth = tenfold.loaded[0] / ours;
        targets.push(
          { claim: `${name} is read no slower than by VTK`, met: ours <= theirs, timed: true },
          { claim: `ten times as much takes ${growth.toFixed(1)}× as long`, met: growth <= MOST_GROWTH, timed: true },
        );
      }
    });
    const caption =
      "One read in a new process, from the system's cache, after a tiny file has loaded the reader's code. " +
      'A cold read lacks that tiny file, so Interlume loads its reader meanwhile. Importing either library is not timed.';
    const header = ['File', 'Size', 'Interlume', 'VTK', 'Interlume, cold', 'VTK, cold'];
    return { tables: [{ caption, header, rows }], targets };
  },
};

/** Of reading the last of the files. */
function timesOf(python: string, files: readonly string[], runs: number): Pair {
  const time = (program: string, ...args: string[]): number => Number(execFileSync(program, [...args, ...files]));
  const rounds = Array.from({ length: runs }, () => [
    time(process.execPath, WITH_INTERLUME),
    time(python, WITH_VTK, 'time'),
  ]);
  return [median(rounds.map(([ours]) => ours)), median(rounds.map(([, theirs]) => theirs))];
}

function rowOf(name: string, file: string, { loaded, cold }: Times): string[] {
  return [name, megabytes(statSync(file).size), ...[...loaded, ...cold].map((ms) => milliseconds({ ms }))];
}
