import type { Format } from './family.ts';

/** Molecules, and the grids around them. */
export const MOLECULAR: readonly Format[] = [];
