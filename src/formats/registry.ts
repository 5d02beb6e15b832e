import { viewOf } from './bytes/numbers.ts';
import type { Reader } from './reader.ts';

/** The start of a file, with gzip seen through. */
export interface Head {
  readonly bytes: Uint8Array;
  readonly text: string;
  /** The whole file's size, unless it is compressed. */
  readonly size?: number;
}

export interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Those of the extensions whose files may have no signature, so that the name has to do. */
  readonly unsigned?: readonly string[];
  matches(head: Head): boolean;
  load(): Promise<Reader>;
}

function textMatches(signature: RegExp): Format['matches'] {
  return ({ text }) => signature.test(text);
}

/** NIfTI and Analyze begin with the size of their header, in either byte order. */
function isNifti({ bytes }: Head): boolean {
  return bytes.length >= 4 && [true, false].some((order) => [348, 540].includes(viewOf(bytes).getInt32(0, order)));
}

/** Binary STL has no signature, but its size follows from its count of triangles. */
function isStl({ bytes, text, size }: Head): boolean {
  return /^\s*solid\b/i.test(text) || (bytes.length > 84 && size === 84 + 50 * viewOf(bytes).getUint32(80, true));
}

/** Every format that is read. The first that matches wins, so the vaguer signatures come last. */
export const FORMATS: readonly Format[] = [
  {
    name: 'NIfTI',
    extensions: ['nii', 'hdr', 'img'],
    unsigned: ['img'],
    matches: isNifti,
    load: async () => (await import('./nifti/read.ts')).readNifti,
  },
  {
    name: 'NRRD',
    extensions: ['nrrd', 'nhdr'],
    matches: textMatches(/^\s*NRRD0/i),
    load: async () => (await import('./nrrd/read.ts')).readNrrd,
  },
  {
    name: 'legacy VTK',
    extensions: ['vtk'],
    matches: textMatches(/^\s*#\s*vtk\s+DataFile/i),
    load: async () => (await import('./vtk/read.ts')).readLegacyVtk,
  },
  {
    name: 'PLY',
    extensions: ['ply'],
    matches: textMatches(/^\s*ply\s/i),
    load: async () => (await import('./ply/read.ts')).readPly,
  },
  {
    name: 'GIfTI',
    extensions: ['gii'],
    unsigned: ['gii'],
    matches: textMatches(/^\s*(<[?!][^>]*>\s*)*<GIFTI[\s>]/i),
    load: async () => (await import('./gifti/read.ts')).readGifti,
  },
  {
    name: 'TRK',
    extensions: ['trk'],
    matches: ({ bytes }) => String.fromCharCode(...bytes.subarray(0, 5)) === 'TRACK' && bytes.includes(0),
    load: async () => (await import('./trk/read.ts')).readTrk,
  },
  {
    name: 'TCK',
    extensions: ['tck'],
    matches: textMatches(/^mrtrix tracks/i),
    load: async () => (await import('./tck.ts')).readTck,
  },
  {
    name: 'MetaImage',
    extensions: ['mha', 'mhd'],
    matches: textMatches(/^[ \t]*(ObjectType|NDims)[ \t]*[=:]/im),
    load: async () => (await import('./metaimage/read.ts')).readMetaImage,
  },
  {
    name: 'STL',
    extensions: ['stl'],
    unsigned: ['stl'],
    matches: isStl,
    load: async () => (await import('./stl.ts')).readStl,
  },
  {
    name: 'OBJ',
    extensions: ['obj'],
    unsigned: ['obj'],
    matches: textMatches(/^[ \t]*(v([ \t]+[-+.\d]\S*){3}|mtllib[ \t])/im),
    load: async () => (await import('./obj/read.ts')).readObj,
  },
];
