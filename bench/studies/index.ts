import type { Study } from '../study.ts';
import { cells, meshSize } from './cells.ts';
import { chunks } from './chunks.ts';
import { objects } from './objects.ts';
import { previews } from './previews.ts';
import { queue } from './queue.ts';
import { readers } from './readers.ts';
import { resident } from './resident.ts';
import { scale } from './scale.ts';
import { sorts, widths } from './sorting.ts';
import { strategies } from './strategies.ts';
import { streaming } from './streaming.ts';
import { trajectories } from './trajectories.ts';

/** By the name that runs each alone. */
export const STUDIES: Readonly<Record<string, Study>> = {
  // First, since it reads the process's peak memory.
  trajectories,
  strategies,
  sorts,
  widths,
  queue,
  scale,
  streaming,
  previews,
  chunks,
  resident,
  objects,
  cells,
  'mesh-size': meshSize,
  readers,
};
