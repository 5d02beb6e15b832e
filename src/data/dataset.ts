import type { Lines, Mesh } from './geometry.ts';
import type { Grid } from './grid.ts';

/** What one layer draws. */
export type Dataset = Grid | Mesh | Lines;
