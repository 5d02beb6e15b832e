import { type Format, textMatches } from './family.ts';

/** The VTK family, and mesh generators' files. */
export const SIMULATION: readonly Format[] = [
  {
    name: 'legacy VTK',
    extensions: ['vtk'],
    matches: textMatches(/^\s*#\s*vtk\s+DataFile/i),
    load: async () => (await import('../vtk/legacy/read.ts')).readLegacyVtk,
  },
  {
    name: 'VTK XML',
    extensions: ['vtu', 'vtp', 'vti', 'vtr', 'vts', 'pvtu', 'pvtp', 'pvti', 'pvtr', 'pvts'],
    matches: textMatches(/^\s*(<[?!].*)?<VTKFile[\s>]/s),
    load: async () => (await import('../vtk/xml/read.ts')).readXmlVtk,
  },
  {
    name: 'Gmsh',
    extensions: ['msh'],
    matches: textMatches(/^\s*\$(MeshFormat|Comments)\s/i),
    load: async () => (await import('../gmsh/read.ts')).readGmsh,
  },
  {
    name: 'TetGen',
    extensions: ['node', 'ele'],
    unsigned: ['node', 'ele'],
    load: async () => (await import('../tetgen.ts')).readTetGen,
  },
];
