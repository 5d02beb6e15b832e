import { join } from 'node:path';
import { loadFilm, loadScene } from '../../src/node/index.ts';
import { folderWith } from '../support/folder.ts';
import { nifti, ramp, vtk } from '../support/writers.ts';

/** A ball of this brightness about x, in a grid of 12 × 8 × 8. Its values are no whole numbers, so they are no ids. */
export function ball(x: number, brightness: number): number[] {
  return ramp(768).map(
    (at) =>
      brightness *
      Math.max(0, 1 - Math.hypot((at % 12) - x, (Math.floor(at / 12) % 8) - 3.5, ((at / 96) | 0) - 3.5) / 3),
  );
}

/** It begins empty, as a run does, and then a ball moves and brightens. */
export const STEPS = [0, 1, 2, 3, 4, 5].map((step) => ball(3 + step, 10 * step));

export function volumeOf(...steps: number[][]): Uint8Array {
  return nifti({
    dims: steps.length > 1 ? [12, 8, 8, steps.length] : [12, 8, 8],
    type: 'float32',
    values: steps.flat(),
  });
}

/** A square about x, whose field `heat` runs from 0 to `hottest`. */
export function square(x: number, hottest: number): Uint8Array {
  const points = [x - 1, -1, 0, x + 1, -1, 0, x + 1, 1, 0, x - 1, 1, 0].join(' ');
  const heat = ['POINT_DATA 4', 'SCALARS heat float', 'LOOKUP_TABLE default', `0 ${hottest} ${hottest} 0`];
  return vtk('ASCII', ['POINTS 4 float', points, 'POLYGONS 1 5', '4 0 1 2 3', ...heat]);
}

/** Two tetrahedra, from x on. */
export function vtu(values: number[], x = 0): string {
  const array = (attributes: string, numbers: unknown[]) =>
    `<DataArray ${attributes} format="ascii">${numbers.join(' ')}</DataArray>`;
  const points = [x, 0, 0, x + 1, 0, 0, x, 1, 0, x, 0, 1, x + 1, 1, 1];
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="2">
<PointData>${array('type="Float32" Name="heat"', values)}</PointData>
<Points>${array('type="Float32" NumberOfComponents="3"', points)}</Points>
<Cells>${array('type="Int32" Name="connectivity"', [0, 1, 2, 3, 1, 2, 3, 4])}
${array('type="Int32" Name="offsets"', [4, 8])}${array('type="UInt8" Name="types"', [10, 10])}</Cells>
</Piece></UnstructuredGrid></VTKFile>`;
}

export function pvd(...entries: [number | string, string][]): string {
  const sets = entries.map(([time, file]) => `<DataSet timestep="${time}" file="${file}"/>`);
  return `<?xml version="1.0"?>\n<VTKFile type="Collection"><Collection>${sets.join('\n')}</Collection></VTKFile>`;
}

/** Loads descriptions as a scene file among these files. */
export function among(files: Record<string, string | Uint8Array>) {
  const folder = folderWith({ ...files, 'scene.json': '{"size": [40, 30]}' });
  const scene = join(folder, 'scene.json');
  return {
    folder,
    scene: (set, options = {}) => loadScene(scene, { set, ...options }),
    film: (set, options = {}) => loadFilm(scene, { set, ...options }),
  };
}

export async function scenesOf(film) {
  return Promise.all(ramp(film.frames).map((frame) => film.scene(frame)));
}
