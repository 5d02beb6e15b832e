import { viewOf } from '../bytes/numbers.ts';
import { type Format, type Head, textMatches } from './family.ts';

/** NIfTI and Analyze begin with the size of their header, in either byte order. */
function isNifti({ bytes }: Head): boolean {
  return bytes.length >= 4 && [true, false].some((order) => [348, 540].includes(viewOf(bytes).getInt32(0, order)));
}

/** Scans and microscopy, with the tracts that come from them. */
export const IMAGING: readonly Format[] = [
  {
    name: 'NIfTI',
    extensions: ['nii', 'hdr', 'img'],
    unsigned: ['img'],
    matches: isNifti,
    load: async () => (await import('../nifti/read.ts')).readNifti,
  },
  {
    name: 'NRRD',
    extensions: ['nrrd', 'nhdr'],
    matches: textMatches(/^\s*NRRD0/i),
    load: async () => (await import('../nrrd/read.ts')).readNrrd,
  },
  {
    name: 'GIfTI',
    extensions: ['gii'],
    unsigned: ['gii'],
    matches: textMatches(/^\s*(<[?!][^>]*>\s*)*<GIFTI[\s>]/i),
    load: async () => (await import('../gifti/read.ts')).readGifti,
  },
  {
    name: 'TRK',
    extensions: ['trk'],
    matches: ({ bytes }) => String.fromCharCode(...bytes.subarray(0, 5)) === 'TRACK' && bytes.includes(0),
    load: async () => (await import('../trk/read.ts')).readTrk,
  },
  {
    name: 'TCK',
    extensions: ['tck'],
    matches: textMatches(/^mrtrix tracks/i),
    load: async () => (await import('../tck.ts')).readTck,
  },
  {
    name: 'MetaImage',
    extensions: ['mha', 'mhd'],
    matches: textMatches(/^[ \t]*(ObjectType|NDims)[ \t]*[=:]/im),
    load: async () => (await import('../metaimage/read.ts')).readMetaImage,
  },
];
