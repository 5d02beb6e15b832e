// One small valid file for each format and encoding, with as many of its features as fit.
import {
  binaryStl,
  caretXml,
  type GiftiArray,
  gifti,
  gzip,
  join,
  metaImage,
  nifti,
  nrrd,
  pack,
  ply,
  type Run,
  ramp,
  tck,
  textStl,
  trk,
  vtk,
  zlib,
} from '../support/writers.ts';

export const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
export const SQUARE_TRIANGLES = [
  [0, 1, 2],
  [0, 2, 3],
];
export const SQUARE_FACETS = SQUARE_TRIANGLES.map((corners) => corners.flatMap((corner) => SQUARE[corner]));
export const RAMP_BYTES = pack('uint8', ramp(24));
/** `RAMP_BYTES`, through Python's bz2 module. Node has no such writer. */
export const RAMP_BZIP2 = join(
  Buffer.from(
    '425a6839314159265359f7cd3b6100000060007fffff802000228001a6864c85068d1a0c80d15cf84653a56d7c64343be748fc8bf177245385090f7cd3b610',
    'hex',
  ),
);

export function squareGifti(attributes: Record<string, string> = {}, ...more: GiftiArray[]): string {
  return gifti([
    { intent: 'POINTSET', rows: SQUARE, attributes },
    { intent: 'TRIANGLE', rows: SQUARE_TRIANGLES, attributes },
    ...more,
  ]);
}

export function squarePly(format: Parameters<typeof ply>[0]): Uint8Array {
  const typed = (type: string, names: string) => names.split(' ').map((name) => `property ${type} ${name}`);
  const header = [
    'comment a square',
    'element vertex 4',
    ...typed('float', 'x y z nx ny nz'),
    ...typed('uchar', 'red green blue alpha'),
    'property double heat',
    'element face 1',
    'property list uchar float texcoord',
    'property list uchar int vertex_indices',
    'property short part',
  ];
  const points = SQUARE.map((point, at): Run[] => [
    ['float32', ...point, 0, 0, 1],
    ['uint8', 255, 0, 51, 102],
    ['float64', at / 2],
  ]);
  const face: Run[] = [
    ['uint8', 2],
    ['float32', 0.5, 0.5],
    ['uint8', 4],
    ['int32', 0, 1, 2, 3],
    ['int16', -7],
  ];
  return ply(format, header.join('\n'), [...points, face]);
}

export const VTK_POINTS: (string | Run)[] = ['POINTS 4 float', ['float32', ...SQUARE.flat()]];

export function squareVtk(encoding: 'ASCII' | 'BINARY'): Uint8Array {
  return vtk(encoding, [
    'FIELD FieldData 1\ntime 1 1 double',
    ['float64', 3],
    ...VTK_POINTS,
    'METADATA\nCOMPONENT_NAMES\n\ny\n\nINFORMATION 0\n',
    'POLYGONS 2 4\nOFFSETS vtktypeint64',
    ['int64', 0, 4],
    'CONNECTIVITY vtktypeint64',
    ['int64', 0, 1, 2, 3],
    'CELL_DATA 1\nFIELD FieldData 1\npart 1 1 short',
    ['int16', -7],
    'POINT_DATA 4\nNORMALS n float',
    ['float32', ...SQUARE.flatMap(() => [0, 0, 1])],
    'SCALARS heat%20flow double\nLOOKUP_TABLE two',
    ['float64', 1, 2, 3, 4],
    'LOOKUP_TABLE two 2',
    ['uint8', ...[1, 0, 0, 1, 0, 0, 1, 1].map((value) => (encoding === 'ASCII' ? value : 255 * value))],
  ]);
}

export const TEXT_SAMPLES: Record<string, Uint8Array> = {
  'text.nrrd': nrrd(
    { encoding: 'ascii', space: 'LPS', 'space directions': '(1,0,0) (0,2,0) (0,0,3)' },
    ramp(24).join(' '),
  ),
  'hex.nrrd': nrrd({ encoding: 'hex', spacings: '1 2 3' }, Buffer.from(RAMP_BYTES).toString('hex')),
  'text.mha': metaImage({ BinaryData: 'False', ElementSpacing: '1 2 3' }, ramp(24).join(' ')),
  'square.obj': join('# é\nv 0 0 0 1 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0 0 1\nl 1 2\nf 1//1 2//1 \\\n -2//1 -1//1\n'),
  'text.ply': squarePly('ascii'),
  'text.stl': join(textStl(SQUARE_FACETS)),
  'text.vtk': squareVtk('ASCII'),
  'text.gii': join(squareGifti()),
};

export const BINARY_SAMPLES: Record<string, Uint8Array> = {
  'one.nii': nifti({ qform: [0, 0, 0.6, 1, 2, 3], dims: [2, 3, 2, 2] }),
  'two.nii': nifti({ magic: 'n+2', bigEndian: true, sform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0] }),
  'series.nii.gz': gzip(nifti({ dims: [4, 4, 4, 9] })),
  'raw.nrrd': nrrd({ sizes: '2 3 2 2', kinds: 'vector domain domain domain' }, RAMP_BYTES),
  'gzip.nrrd': nrrd({ encoding: 'gzip', 'line skip': '1', 'byte skip': '-1' }, join('\n', gzip(RAMP_BYTES))),
  'bzip2.nrrd': nrrd({ encoding: 'bzip2' }, RAMP_BZIP2),
  'named.nii': nifti({ extensions: [caretXml('<Label Key="1" Red="1" Green="0" Blue="0">rib</Label>')] }),
  'layers.seg.nrrd': nrrd({ sizes: '2 3 2 2', kinds: 'list domain domain domain' }, RAMP_BYTES, {
    Segment0_Color: '1 0.5 0',
    Segment0_LabelValue: 3,
    Segment0_Layer: 1,
  }),
  'raw.mha': metaImage(
    { DimSize: '2 3 2', ElementNumberOfChannels: '2', HeaderSize: '0', TransformMatrix: '0 1 0 1 0 0 0 0 1' },
    RAMP_BYTES,
  ),
  'packed.mha': metaImage({ CompressedData: 'True', Offset: '1 2 3' }, zlib(RAMP_BYTES)),
  'binary.ply': squarePly('binary_big_endian'),
  'binary.stl': binaryStl(SQUARE_FACETS),
  'binary.vtk': squareVtk('BINARY'),
  'lengths.vtk': vtk('BINARY', [...VTK_POINTS, 'TRIANGLE_STRIPS 1 5', ['int32', 4, 0, 1, 3, 2]]),
  'packed.gii': join(squareGifti({ Encoding: 'GZipBase64Binary' })),
  'tracks.trk': trk({ tracks: [SQUARE, SQUARE], weights: [1, 2], matrix: [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0] }),
  'tracks.tck': tck([SQUARE.flat(), SQUARE.flat()]),
};

export const SAMPLES = { ...TEXT_SAMPLES, ...BINARY_SAMPLES };
