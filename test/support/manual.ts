// The pages of the manual, and what their examples need to run.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SQUARE, SQUARE_FACETS, squareGifti } from '../formats/samples.ts';
import { netCdf } from '../weather/files.ts';
import { block, groupsOf } from './cells.ts';
import { CLI, run } from './cli.ts';
import { folderWith } from './folder.ts';
import { labelledBall } from './labels.ts';
import { filesOf, SCANS } from './scans.ts';
import { blob, cubeGrid } from './shapes.ts';
import { binaryStl, gzip, nifti, ramp, trk } from './writers.ts';

export const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? join('docs', name) : [])),
];
export const HAS_FFMPEG = spawnSync('ffmpeg', ['-version']).status === 0;
const RELEASED = 'test/fixtures/released/0.1';

export function blocksOf(page: string | URL, language: string): string[] {
  const fences = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(page, 'utf8').matchAll(fences)].map(([, text]) => text);
}

/** Commands run as they stand, but that pictures are small and orbits short. */
const INTERLUME = `#!/bin/bash
[[ $1 == render || $1 == slurm ]] && set -- "$@" --size 48x48 --set render.antialias=1
[[ $* == *--orbit* ]] && set -- "$@" --orbit 2
exec "$NODE" "$CLI" "$@"
`;
/** Runs a job at once, and an array's tasks in turn. */
const SBATCH = `#!/bin/bash
last=$(sed -n 's/^#SBATCH --array=0-//p' "\${!#}")
for ((task = 0; task <= \${last:-0}; task++)); do SLURM_ARRAY_TASK_ID=$task bash "\${!#}" >&2 || exit; done
echo 1
`;

export function runInShell(folder: string, script: string) {
  const bin = folderWith({ interlume: INTERLUME, sbatch: SBATCH });
  for (const name of readdirSync(bin)) chmodSync(join(bin, name), 0o755);
  return run(folder, ['bash', '-ec', script], { PATH: `${bin}:${process.env.PATH}`, NODE: process.execPath, CLI });
}

function flowVtu(): string {
  const { positions, tetrahedra } = block(2);
  const [points, cells] = [groupsOf(positions, 3), ramp(tetrahedra.length / 4)];
  const array = (name, type, parts, values) =>
    `<DataArray Name="${name}" type="${type}" NumberOfComponents="${parts}" format="ascii">${values.join(' ')}</DataArray>`;
  const fields = [
    array(
      'Density',
      'Float32',
      1,
      points.map(([x]) => 1 + x),
    ),
    array(
      'Velocity',
      'Float32',
      3,
      points.flatMap(([x, y]) => [-y, x, 0.2]),
    ),
  ];
  const arrays = [
    array('connectivity', 'Int32', 1, tetrahedra),
    array(
      'offsets',
      'Int32',
      1,
      cells.map((cell) => 4 * cell + 4),
    ),
    array(
      'types',
      'UInt8',
      1,
      cells.map(() => 10),
    ),
  ];
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid>
    <Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
    <Points>${array('Points', 'Float32', 3, positions)}</Points><Cells>${arrays.join('')}</Cells>
    <PointData>${fields.join('')}</PointData></Piece></UnstructuredGrid></VTKFile>`;
}

/** Four members of three trajectories, which rise by up to 750 hPa in two days. */
function airNc(): Uint8Array {
  const column = (valueAt) => [
    'ensemble trajectory time',
    ramp(36).map((at) => valueAt(Math.floor(at / 3) % 3, at % 3)),
  ];
  return netCdf(
    { ensemble: 4, trajectory: 3, time: 3 },
    {
      time: ['time', [0, 24, 48], { units: 'hours since 2024-01-01' }],
      lon: column((line, step) => 3 * line + 10 * step),
      lat: column((line, step) => 40 + 2 * line + step ** 2),
      pressure: column((line, step) => 950 - 125 * (line + 1) * step),
    },
  );
}

/** A folder with every file that an example names, and these. */
export function folderOfExamples(files = {}): string {
  const volumeOf = ({ dims, values }) => gzip(nifti({ dims, values: [...values] }));
  const [scan, labels] = [cubeGrid(12, (point) => Math.round(999 * blob(point))), labelledBall(12, 4)].map(volumeOf);
  const [surface, tracts] = [
    squareGifti(),
    trk({ tracks: [SQUARE, SQUARE], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0] }),
  ];
  const steps = [0, 1].map((time) => `<DataSet timestep="${time}" file="flow.vtu"/>`).join('');
  const folder = folderWith({
    ...Object.fromEntries(['head', 'ch2', 'ct', 'scan'].map((name) => [`${name}.nii.gz`, scan])),
    'labels.nii.gz': labels,
    'organs.nii.gz': labels,
    'cortex.gii': surface,
    'cortex_lh.gii': surface,
    'fibres.trk': tracts,
    'stroke.trk.gz': gzip(tracts),
    'skull.stl': binaryStl(SQUARE_FACETS),
    'stack.raw': new Uint8Array(2 * 128 * 128 * 20).map((_, at) => at % 251),
    'flow.vtu': flowVtu(),
    'flow.pvd': `<VTKFile type="Collection"><Collection>${steps}</Collection></VTKFile>`,
    'part.msh':
      '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes\n$Elements\n1\n1 4 0 1 2 3 4\n$EndElements\n',
    'air.nc': airNc(),
    'cells.ome.tif': SCANS['tiff/stack.ome.tif'],
    ...filesOf('series', 'study/'),
    ...filesOf('png-slices', 'slices/'),
    'scene.json': JSON.stringify({ layers: [{ source: 'cortex.obj' }] }),
    ...files,
  });
  for (const name of ['head.nrrd', 'head.seg.nrrd', 'lut.ctbl', 'cortex.obj', 'flow.vtk', 'protein.pdb', 'paths.csv'])
    cpSync(join(RELEASED, name), join(folder, name));
  cpSync(join(RELEASED, 'head.ome.zarr'), join(folder, 'embryo.ome.zarr'), { recursive: true });
  cpSync(join(RELEASED, 'files.png'), join(folder, 'figure.png'));
  return folder;
}
