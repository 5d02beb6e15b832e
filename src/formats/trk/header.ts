import { fileError } from '../../data/errors.ts';
import { type Affine, fromRows, IDENTITY } from '../../math/affine.ts';
import { headerNumbers } from '../bytes/numbers.ts';
import type { Scanner } from '../bytes/scanner.ts';
import { decodeText } from '../text.ts';
import { rasFromStored } from './placement.ts';

/** Neighbouring numbers of a point or a track that share a name. */
export interface Band {
  readonly name: string;
  readonly components: number;
}

export interface TrkHeader {
  readonly littleEndian: boolean;
  /** 0 where the writer did not count them. */
  readonly tracks: number;
  readonly scalars: readonly Band[];
  readonly properties: readonly Band[];
  readonly rasFromStored: Affine;
}

const HEADER_BYTES = 1000;
const OFFSETS = {
  dims: 6,
  voxelSize: 12,
  scalars: 36,
  properties: 238,
  matrix: 440,
  voxelOrder: 948,
  tracks: 988,
  version: 992,
  headerSize: 996,
} as const;
const NAMES = 10;
const NAME_BYTES = 20;

export function readTrkHeader(scanner: Scanner): TrkHeader {
  const bytes = scanner.take(HEADER_BYTES);
  const littleEndian = [true, false].find(
    (order) => headerNumbers(bytes, order)('int32', OFFSETS.headerSize)[0] === HEADER_BYTES,
  );
  if (littleEndian === undefined) throw fileError(scanner.name, 'its header does not end as that of TRK does');
  const numbers = headerNumbers(bytes, littleEndian);

  /** A count, then ten names. After a zero byte, a name may say how many numbers it covers. */
  function bandsAt(offset: number, unnamed: string): Band[] {
    let [left] = numbers('uint16', offset);
    const bands: Band[] = [];
    for (let slot = 0; slot < NAMES && left > 0; slot++) {
      const [name, width] = stringsAt(bytes, offset + 2 + slot * NAME_BYTES, NAME_BYTES);
      if (!name) continue;
      const components = Math.min(left, /^[1-9]\d*$/.test(width) ? Number(width) : 1);
      bands.push({ name, components });
      left -= components;
    }
    return left > 0 ? [...bands, { name: unnamed, components: left }] : bands;
  }

  // Version 1 has no matrix, and later ones leave it zero where it is not known.
  const matrix = numbers('float32', OFFSETS.matrix, 16);
  const hasMatrix = numbers('int32', OFFSETS.version)[0] > 1 && matrix[15] !== 0;
  return {
    littleEndian,
    tracks: numbers('uint32', OFFSETS.tracks)[0],
    scalars: bandsAt(OFFSETS.scalars, 'scalars'),
    properties: bandsAt(OFFSETS.properties, 'properties'),
    rasFromStored: rasFromStored(scanner.name, {
      dims: numbers('int16', OFFSETS.dims, 3),
      voxelSize: numbers('float32', OFFSETS.voxelSize, 3),
      rasFromVoxel: hasMatrix ? fromRows(matrix) : IDENTITY,
      voxelOrder: stringsAt(bytes, OFFSETS.voxelOrder, 3)[0] || 'LPS',
    }),
  };
}

/** The parts of a fixed field between its zero bytes. */
function stringsAt(bytes: Uint8Array, offset: number, length: number): string[] {
  const parted = bytes.subarray(offset, offset + length).map((byte) => byte || '\n'.charCodeAt(0));
  return decodeText(parted).split('\n');
}
