import { DENSITIES } from './families/densities.ts';
import type { Format } from './families/family.ts';
import { IMAGING } from './families/imaging.ts';
import { MOLECULAR } from './families/molecular.ts';
import { SIMULATION } from './families/simulation.ts';
import { SURFACES } from './families/surfaces.ts';
import { WEATHER } from './families/weather.ts';

/** Every format that is read. The first that matches wins, so the vaguer signatures come last. */
export const FORMATS: readonly Format[] = [
  ...DENSITIES,
  ...IMAGING,
  ...SIMULATION,
  ...SURFACES,
  ...MOLECULAR,
  ...WEATHER,
];
