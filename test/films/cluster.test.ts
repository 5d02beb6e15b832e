import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert, taskOf } from '../../src/node/convert/convert.ts';
import { assembleShares, convertShare } from '../../src/node/convert/divided.ts';
import { itemsOf, shareOf } from '../../src/node/shares.ts';
import { niftiOf, noise } from '../convert/converting.ts';
import { fails, interlume, run, succeeds } from '../support/cli.ts';
import { filesOf, folderWith } from '../support/folder.ts';
import { nifti, ramp } from '../support/writers.ts';
import { GRID } from '../weather/samples.ts';
import { square } from './files.ts';

test('every item is in one share, and shares differ by one item at most', () => {
  for (const [items, count] of ramp(144).map((at) => [1 + (at % 12), 1 + Math.floor(at / 12)])) {
    const shares = ramp(count).map((index) => itemsOf({ index, count }, items));
    expect(shares.flat()).toEqual(ramp(items));
    expect(shares.flatMap((own, index) => own.map(() => index))).toEqual(
      ramp(items).map((item) => shareOf(item, items, count)),
    );
    expect(shares.every(({ length }) => Math.abs(length - items / count) < 1)).toBe(true);
  }
});

describe('a sharded conversion equals a plain one', () => {
  const dims = [20, 18, 100];
  test.each([
    ['of a scan', niftiOf(noise, { dims }), 3],
    ['of labels', niftiOf((x, _, z) => (x > 8 ? 1 + (z >> 4) : 0), { dims }), 2],
    [
      'where one share alone takes a scan for labels',
      niftiOf((x, y, z) => (z < 64 ? Number(x === 3 && y < 9) : noise(x, y, z)), { dims }),
      2,
    ],
    [
      'of time steps, in more shares than slabs',
      nifti({ dims: [17, 3, 20, 2], values: ramp(2040).map((at) => at % 251) }),
      7,
    ],
  ])('%s', async (_, input, count) => {
    const folder = folderWith({ input });
    const [from, plain, shared] = ['input', 'plain.zarr', 'shared.zarr'].map((name) => join(folder, name));
    const task = () => taskOf(from, shared, { chunkSize: 16 });
    await Promise.all(ramp(count).map(async (index) => convertShare(await task(), { index, count })));
    expect(await assembleShares(await task(), count)).toEqual(await convert(from, plain, { chunkSize: 16 }));
    expect(filesOf(shared)).toEqual(filesOf(plain));
    expect(readdirSync(folder).sort()).toEqual(['input', 'plain.zarr', 'shared.zarr']);
  });

  test('from the command line, which names shares that are missing or of another input', () => {
    const folder = folderWith({ 'in.nii': niftiOf(noise) });
    const command = 'convert in.nii out.zarr --chunk-size 16';
    succeeds(folder, `${command} --shard 1/2`);
    writeFileSync(
      join(folder, 'in.nii'),
      niftiOf((x, y, z) => noise(y, x, z)),
    );
    succeeds(folder, `${command} --shard 0/2`);
    expect(fails(folder, `${command} --assemble 2`)).toMatch(/^out\.zarr: share 1 of 2 is missing/);
    expect(existsSync(join(folder, 'out.zarr'))).toBe(false);
    succeeds(folder, `${command} --shard 1/2`);
    expect(succeeds(folder, `${command} --assemble 2`)).toBe(succeeds(folder, command.replace('out', 'plain')));
    expect(filesOf(join(folder, 'out.zarr'))).toEqual(filesOf(join(folder, 'plain.zarr')));
  });
});

test('a grid on uneven levels is converted to even ones, with a warning', async () => {
  const folder = folderWith({ 'grid.nc': GRID });
  const warnings = [];
  const { levels } = await convert(join(folder, 'grid.nc'), join(folder, 'out.zarr'), {
    warn: (text) => warnings.push(text),
  });
  expect(warnings).toContainEqual(expect.stringMatching(/uneven axes are resampled/));
  expect(levels[0][2]).toBeGreaterThan(3);
});

describe('slurm', () => {
  const AWKWARD = `it's "a": <b> $(touch run) \`touch run\` \\ 100%`;
  /** Notes its arguments and its script. */
  const SBATCH = `#!/bin/bash
echo "$*" >> "$CALLS/calls"
number=$(wc -l < "$CALLS/calls")
if [[ -f \${!#} ]]; then cat "\${!#}"; else cat; fi > "$CALLS/script-$((number))"
echo "4$((number));cluster"
`;
  /** Takes the place of the command line within a job, and tells what it was given. */
  const ECHO = `if (process.env.SLURM_ARRAY_TASK_ID) { console.log(JSON.stringify([process.cwd(), ...process.argv.slice(2)])); process.exit(); }`;

  function cluster() {
    const root = folderWith({ sbatch: SBATCH, 'echo.cjs': ECHO, [`${AWKWARD}/-${AWKWARD}.vtk`]: square(0, 1) });
    chmodSync(join(root, 'sbatch'), 0o755);
    return { root, folder: join(root, AWKWARD), env: { CALLS: root, PATH: `${root}:${process.env.PATH}` } };
  }
  const WORDS = [
    '--orbit',
    '9',
    '--set',
    `overlay.title=${AWKWARD}\r\nEND\n#SBATCH --x`,
    '-o',
    `${AWKWARD}.mp4`,
    '--',
    `-${AWKWARD}.vtk`,
  ];

  test.each([false, true])('submits an array and a job after it, in which text stays text; printed: %s', (print) => {
    const { root, folder, env } = cluster();
    const options = [
      '--shards',
      '4',
      '--sbatch',
      'gres=gpu:1',
      '--sbatch=--comment=a "b" #c',
      ...(print ? ['--print'] : []),
    ];
    const said = succeeds(folder, ['slurm', ...options, '--', 'render', ...WORDS], env);
    if (print) {
      expect([existsSync(join(root, 'calls')), readdirSync(folder).length]).toEqual([false, 1]);
      expect(run(root, ['bash', '-c', said], env)).toMatchObject({ status: 0, stderr: '' });
    } else expect(said).toMatch(/shares +job 41\nassembly +job 42\n/);

    expect(readFileSync(join(root, 'calls'), 'utf8').split('\n')[1]).toMatch(/--dependency=afterany:41( |$)/);
    const [shares, assembly] = [1, 2].map((number) => readFileSync(join(root, `script-${number}`), 'utf8'));
    expect(shares).toMatch(/^#SBATCH --array=0-3\n.*^#SBATCH --gres=gpu:1\n#SBATCH --comment="a \\"b\\" #c"\n/ms);
    expect(assembly).not.toMatch(/array|gres|^#SBATCH --x|\r/m);
    const inJob = {
      SLURM_ARRAY_JOB_ID: '41',
      SLURM_JOB_ID: '42',
      SLURM_ARRAY_TASK_ID: '2',
      NODE_OPTIONS: `--require ${join(root, 'echo.cjs')}`,
    };
    for (const [script, flag] of [
      [shares, '--shard=2/4'],
      [assembly, '--assemble=4'],
    ]) {
      expect(run(root, ['bash', '-c', script], inJob)).toMatchObject({ status: 0, stdout: '' });
      // Slurm could not open a log in a folder of this name, so the script does.
      const log = readdirSync(folder, { recursive: true, encoding: 'utf8' }).find((name) =>
        name.endsWith(flag.includes('shard') ? 'share-41-2.log' : 'assembly-42.log'),
      );
      const [cwd, ...given] = JSON.parse(readFileSync(join(folder, log), 'utf8'));
      expect([cwd.endsWith(AWKWARD), given]).toEqual([true, ['render', flag, ...WORDS]]);
    }
    expect(readdirSync(root, { recursive: true }).filter((name) => /(^|\/)run$/.test(String(name)))).toEqual([]);
  });

  test.each([
    ['info a.vtk', 2, /render or convert/],
    ['render a.vtk --orbit 9 -o out.png', 2, /%d/],
    ['render a.vtk -o out.png --shard 0/2', 2, /by itself/],
    ['render absent.vtk -o out.png', 1, /absent\.vtk: no such file/],
    ['convert a.vtk absent/out.zarr', 1, /cannot be written/],
    ['render a.vtk -o out.png', 1, /sbatch: is not on the PATH/],
  ])('refuses "%s", and leaves nothing', (command, status, message) => {
    const folder = folderWith({ 'a.vtk': square(0, 1) });
    const outcome = interlume(folder, `slurm --shards 2 -- ${command}`, { PATH: folder });
    expect(outcome).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(readdirSync(folder)).toEqual(['a.vtk']);
  });
});
