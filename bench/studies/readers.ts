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
  readonly first: Pair;
  readonly warm: Pair;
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
      const files = given.length ? given : ['ball.nii.gz', 'ball.vtu'].map((name) => join(folder, name));
      for (const file of files) {
        const name = basename(file);
        const larger = join(folder, `tenfold-${name}`);
        if (!given.length) execFileSync(python, [WITH_VTK, 'make', file]);
        execFileSync(python, [WITH_VTK, 'tenfold', file, larger]);
        const [once, tenfold] = [file, larger].map((path) => timesOf(python, path, effort.runs));
        rows.push(rowOf(name, file, once), rowOf('ten times that', larger, tenfold));
        const [ours, theirs] = once.warm;
        const growth = tenfold.warm[0] / ours;
        targets.push(
          { claim: `${name} is read no slower than by VTK`, met: ours <= theirs, timed: true },
          { claim: `ten times as much takes ${growth.toFixed(1)}× as long`, met: growth <= MOST_GROWTH, timed: true },
        );
      }
    });
    const caption = "The third read of a new process, and its first, from the system's cache. Imports are not timed.";
    const header = ['File', 'Size', 'Interlume', 'VTK', 'Interlume, first', 'VTK, first'];
    return { tables: [{ caption, header, rows }], targets };
  },
};

function timesOf(python: string, file: string, runs: number): Times {
  const reads = (program: string, ...args: string[]): number[] =>
    execFileSync(program, [...args, file], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map(Number);
  const rounds = Array.from({ length: runs }, () => [
    reads(process.execPath, WITH_INTERLUME),
    reads(python, WITH_VTK, 'time'),
  ]);
  const medianOf = (side: number, read: number): number => median(rounds.map((round) => round[side][read]));
  return { first: [medianOf(0, 0), medianOf(1, 0)], warm: [medianOf(0, 2), medianOf(1, 2)] };
}

function rowOf(name: string, file: string, { first, warm }: Times): string[] {
  return [name, megabytes(statSync(file).size), ...[...warm, ...first].map((ms) => milliseconds({ ms }))];
}
