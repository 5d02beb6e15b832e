import { viewOf } from '../bytes/numbers.ts';
import { isDicom } from '../dicom/signature.ts';
import { hasSignature } from '../text.ts';
import { type Format, type Head, textMatches } from './family.ts';

/** NIfTI and Analyze begin with the size of their header, in either byte order. */
function isNifti({ bytes }: Head): boolean {
  return bytes.length >= 4 && [true, false].some((order) => [348, 540].includes(viewOf(bytes).getInt32(0, order)));
}

/** Version 1, four sizes that are not 0, and a small code for the type. */
function isMgh({ bytes }: Head): boolean {
  if (bytes.length < 28 || bytes[0] !== 0 || bytes[3] !== 1) return false;
  const view = viewOf(bytes);
  return [4, 8, 12, 16].every((at) => view.getInt32(at) > 0) && view.getUint32(20) <= 10;
}

/** A ZIP archive whose first entry is one that TRX has. */
function isTrx({ bytes }: Head): boolean {
  const entry = String.fromCharCode(...bytes.subarray(30, 42));
  return hasSignature(bytes, 'PK\x03\x04') && /^(header\.json|positions\.|offsets\.|dp[vsg]\/|groups\/)/.test(entry);
}

/** Scans and microscopy, with the tracts that come from them. */
export const IMAGING: readonly Format[] = [
  // A DICOM preamble may hold anything, and is a TIFF header in some files.
  {
    name: 'DICOM',
    extensions: ['dcm', 'dicom', 'ima'],
    matches: ({ bytes }) => isDicom(bytes),
    load: async () => (await import('../dicom/read.ts')).readDicom,
  },
  {
    name: 'TIFF',
    extensions: ['tif', 'tiff', 'btf', 'tf8', 'tf2'],
    matches: ({ bytes }) => ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((start) => hasSignature(bytes, start)),
    load: async () => (await import('../tiff/read.ts')).readTiff,
  },
  {
    name: 'MGH',
    extensions: ['mgh', 'mgz'],
    matches: isMgh,
    load: async () => (await import('../freesurfer/mgh.ts')).readMgh,
  },
  {
    name: 'FreeSurfer surface',
    extensions: ['pial', 'white', 'inflated', 'smoothwm'],
    matches: ({ bytes }) => hasSignature(bytes, '\xff\xff') && bytes[2] >= 0xfd,
    load: async () => (await import('../freesurfer/surface.ts')).readSurface,
  },
  {
    name: 'TRX',
    extensions: ['trx'],
    matches: isTrx,
    load: async () => (await import('../trx.ts')).readTrx,
  },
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
    matches: ({ bytes }) => hasSignature(bytes, 'TRACK') && bytes.includes(0),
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
