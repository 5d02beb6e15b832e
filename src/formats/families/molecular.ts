import type { Format } from './family.ts';

/** Atoms and their bonds. */
export const MOLECULAR: readonly Format[] = [];
