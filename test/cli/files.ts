import { folderWith } from '../support/folder.ts';
import { ABOVE } from '../support/rendering.ts';
import { gzip, nifti, ramp, tck, vtk } from '../support/writers.ts';

const SQUARE = ['POINTS 4 float', '-1 -1 0 1 -1 0 1 1 0 -1 1 0', 'POLYGONS 1 5', '4 0 1 2 3'];

/** The layer of `scene.json`, which fills its view. */
export const SHEET = { source: 'square.vtk', color: 'red', opacity: 0.5, shading: 'none' };

export function sceneFile(keys = {}): string {
  return JSON.stringify({ size: [4, 3], camera: ABOVE, layers: [SHEET], ...keys });
}

/** A folder with one small file of each kind, and any others. */
export function workspace(files = {}): string {
  return folderWith({
    'square.vtk': vtk('ASCII', [...SQUARE, 'POINT_DATA 4', 'SCALARS heat float', 'LOOKUP_TABLE default', '3 7 7 3']),
    'head.nii.gz': gzip(
      nifti({ dims: [2, 3, 4, 2], values: ramp(48), scaling: [-2, 1], sform: [2, 0, 0, 8, 0, 1, 0, 0, 0, 0, -1, 0] }),
    ),
    'fibres.tck': tck([
      [0, 0, 0, 1, 2, 3],
      [4, 0, 0, 4, 1, 0, 4, 1, -1],
    ]),
    'scene.json': sceneFile(),
    ...files,
  });
}
