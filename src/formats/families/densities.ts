import type { Format } from './family.ts';

/** Grids of density and potential around molecules. */
export const DENSITIES: readonly Format[] = [];
