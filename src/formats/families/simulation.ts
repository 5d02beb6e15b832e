import { type Format, textMatches } from './family.ts';

/** The VTK family, and mesh generators' files. */
export const SIMULATION: readonly Format[] = [
  {
    name: 'legacy VTK',
    extensions: ['vtk'],
    matches: textMatches(/^\s*#\s*vtk\s+DataFile/i),
    load: async () => (await import('../vtk/read.ts')).readLegacyVtk,
  },
];
