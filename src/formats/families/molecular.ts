import { type Format, textMatches } from './family.ts';

const loadPdb: Format['load'] = async () => (await import('../molecules/pdb.ts')).readPdb;

/** Atoms and their bonds. */
export const MOLECULAR: readonly Format[] = [
  {
    name: 'mmCIF',
    extensions: ['cif', 'mmcif'],
    unsigned: ['cif', 'mmcif'],
    matches: ({ text }) => /^data_/im.test(text) && /^[ \t]*_\w+\.\w/m.test(text),
    load: async () => (await import('../molecules/mmcif.ts')).readMmcif,
  },
  {
    name: 'PDB',
    extensions: ['pdb', 'ent'],
    unsigned: ['pdb', 'ent'],
    matches: textMatches(/^(HEADER {4}|CRYST1 |REMARK {1,3}\d|(ATOM[ \t]|HETATM)[ \t]*\d+[ \t])/m),
    load: loadPdb,
  },
  // By its content, it passes for PDB, whose reader tells the two apart.
  { name: 'PQR', extensions: ['pqr'], unsigned: ['pqr'], load: loadPdb },
];
