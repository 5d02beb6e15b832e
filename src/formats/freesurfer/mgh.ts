import { fileError } from '../../data/errors.ts';
import { type Affine, mapVector } from '../../math/affine.ts';
import { scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { contentFrom, readExactly } from '../bytes/content.ts';
import { headerNumbers, type StoredType } from '../bytes/numbers.ts';
import { checkSizes, gridReader } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';

const HEADER_BYTES = 284;
const TYPES: Readonly<Record<number, StoredType>> = { 0: 'uint8', 1: 'int32', 3: 'float32', 4: 'int16', 10: 'uint16' };

/** The directions of a conformed volume's axes: left, inferior, anterior. */
export const CORONAL: Affine['axes'] = [
  [-1, 0, 0],
  [0, 0, -1],
  [0, 1, 0],
];

/** FreeSurfer's volumes. MGZ is the same in gzip. */
export async function readMgh({ source, content }: Input): Promise<GridReader> {
  const numbers = headerNumbers(await readExactly(content, 0, HEADER_BYTES), false);
  const sizes = numbers('int32', 4, 4);
  checkSizes(source.name, sizes);
  const [code] = numbers('int32', 20);
  if (!(code in TYPES)) throw fileError(source.name, `has the data type ${code}, which is not read`);

  const placed = numbers('int16', 28)[0] > 0;
  const triple = (offset: number): Vec3 => vec3((axis) => numbers('float32', offset + 4 * axis)[0]);
  const [x, y, z] = CORONAL.map((usual, axis) => (placed ? scale(triple(42 + 12 * axis), triple(30)[axis]) : usual));
  const turned: Affine = { axes: [x, y, z], origin: [0, 0, 0] };
  // The header places the voxel at half the size, not the first.
  const toCentre = mapVector(
    turned,
    vec3((axis) => sizes[axis] / 2),
  );
  return gridReader(source.name, {
    content: contentFrom(content, HEADER_BYTES),
    type: TYPES[code],
    littleEndian: false,
    sizes,
    spatialAxes: [0, 1, 2],
    worldFromIndex: { ...turned, origin: subtract(placed ? triple(78) : turned.origin, toCentre) },
    slope: 1,
    intercept: 0,
    unit: 'millimeter',
  });
}
