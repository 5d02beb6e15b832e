import type { Study } from '../study.ts';
import { queue } from './queue.ts';
import { scale } from './scale.ts';
import { sorts, widths } from './sorting.ts';
import { strategies } from './strategies.ts';

/** By the name that runs each alone. */
export const STUDIES: Readonly<Record<string, Study>> = { strategies, sorts, widths, queue, scale };
