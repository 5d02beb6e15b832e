import type { SceneDescription, SceneInput } from 'interlume';
import { mandelbulbInMemory } from './mandelbulb.ts';
import { molecule } from './molecule.ts';
import { shuffledQuads } from './quads.ts';
import { trajectories } from './trajectories.ts';
import { wake } from './wake.ts';

/** They are small, since most are drawn more than a hundred times. */
export const SCENES: Readonly<Record<string, () => SceneDescription>> = {
  quads: () => shuffledQuads({ layers: 64, opacity: 0.05, size: [256, 192] }),
  hybrid: molecule,
  tubes: trajectories,
  deep: () => shuffledQuads({ layers: 512, opacity: 0.005, size: [64, 48] }),
  mandelbulb: mandelbulbInMemory,
  wake: () => wake(300_000),
};

/** A generated scene, or else a path. */
export function inputNamed(name: string): SceneInput {
  return Object.hasOwn(SCENES, name) ? SCENES[name]() : name;
}
