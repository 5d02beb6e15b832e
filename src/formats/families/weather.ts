import type { Format } from './family.ts';

/** Trajectories, and the grids of the atmosphere. */
export const WEATHER: readonly Format[] = [];
