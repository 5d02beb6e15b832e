import type { CellMesh } from './cell-mesh.ts';
import type { Lines, Mesh } from './geometry.ts';
import type { Grid } from './grid.ts';
import type { Molecule } from './molecule.ts';
import type { Pyramid } from './pyramid.ts';

/** Data that is held in memory. */
export type Dataset = Grid | Mesh | Lines | CellMesh | Molecule;

export type VolumeData = Grid | Pyramid;

/** What one layer draws. */
export type LayerData = Dataset | Pyramid;
