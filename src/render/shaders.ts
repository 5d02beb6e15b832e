import type { Modules } from '../gpu/linker.ts';

const files = import.meta.glob<string>('./**/*.wesl', { eager: true, import: 'default' });

/** Every shader module below this folder, by its path from here. */
export const SHADERS: Modules = Object.fromEntries(
  Object.entries(files).map(([file, source]) => [file.slice('./'.length, -'.wesl'.length), source]),
);
