import { viewOf } from '../bytes/numbers.ts';
import { type Format, type Head, textMatches } from './family.ts';

/** Binary STL has no signature, but its size follows from its count of triangles. */
function isStl({ bytes, text, size }: Head): boolean {
  return /^\s*solid\b/i.test(text) || (bytes.length > 84 && size === 84 + 50 * viewOf(bytes).getUint32(80, true));
}

/** Triangle meshes. */
export const SURFACES: readonly Format[] = [
  {
    name: 'PLY',
    extensions: ['ply'],
    matches: textMatches(/^\s*ply\s/i),
    load: async () => (await import('../ply/read.ts')).readPly,
  },
  {
    name: 'STL',
    extensions: ['stl'],
    unsigned: ['stl'],
    matches: isStl,
    load: async () => (await import('../stl.ts')).readStl,
  },
  {
    name: 'OBJ',
    extensions: ['obj'],
    unsigned: ['obj'],
    matches: textMatches(/^[ \t]*(v([ \t]+[-+.\d]\S*){3}|mtllib[ \t])/im),
    load: async () => (await import('../obj/read.ts')).readObj,
  },
];
