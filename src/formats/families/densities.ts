import { hasSignature } from '../text.ts';
import { type Format, type Head, textMatches } from './family.ts';

const MRC_EXTENSIONS = ['mrc', 'map', 'ccp4', 'mrcs', 'rec'];

/** Text may have the same word there, but not the zero bytes of the sizes. */
function isMrc({ bytes }: Head): boolean {
  return hasSignature(bytes, 'MAP ', 208) && bytes.subarray(0, 16).includes(0);
}

/** Two lines of comment, and then four with a count and a vector. */
function isCube({ text }: Head): boolean {
  const rows = text.split(/\r\n?|\n/, 7).slice(2, 6);
  const fits = (row: string): boolean => /^\s*-?\d+(\s+[-+]?\d*\.\d\S*){3}(\s+\d+)?\s*$/.test(row);
  // The rows of a table may look the same, so the comments must agree. Otherwise the name decides.
  return rows.length === 4 && rows.every(fits) && /cube|loop|density|potential|orbital/i.test(text.slice(0, 400));
}

/** Grids of density and potential around molecules. */
export const DENSITIES: readonly Format[] = [
  {
    name: 'MRC',
    extensions: MRC_EXTENSIONS,
    unsigned: MRC_EXTENSIONS,
    matches: isMrc,
    load: async () => (await import('../densities/mrc.ts')).readMrc,
  },
  {
    name: 'OpenDX',
    extensions: ['dx', 'dxbin'],
    unsigned: ['dx'],
    matches: textMatches(/^[ \t]*object[ \t]+\S+[ \t]+class[ \t]+gridpositions\b/im),
    load: async () => (await import('../densities/opendx.ts')).readOpenDx,
  },
  {
    name: 'Gaussian cube',
    extensions: ['cube', 'cub'],
    unsigned: ['cube', 'cub'],
    matches: isCube,
    load: async () => (await import('../densities/cube.ts')).readCube,
  },
];
