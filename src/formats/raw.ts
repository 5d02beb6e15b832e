import { fileError } from '../data/errors.ts';
import { scaling } from '../math/affine.ts';
import type { Vec3 } from '../math/vec3.ts';
import { contentFrom, storedContent } from './bytes/content.ts';
import { contentOf } from './bytes/inflate.ts';
import { bytesPer, product, type StoredType } from './bytes/numbers.ts';
import { gridReader } from './grid-reader.ts';
import type { GridReader } from './opened.ts';
import { baseName } from './siblings.ts';
import type { ByteSource } from './source.ts';
import { counted } from './text.ts';

/** What a file without a header holds. */
export interface RawLayout {
  /** x, y and z, with x fastest; then, optionally, the time steps. */
  readonly shape: readonly number[];
  readonly type: StoredType;
  readonly endian: 'little' | 'big';
  readonly spacing: Vec3;
  /** The bytes before the first voxel. */
  readonly offset: number;
}

export async function openRaw(source: ByteSource, layout: RawLayout): Promise<GridReader> {
  const { shape, type, endian, spacing, offset } = layout;
  // Voxels may begin as gzip does, so here the name must tell.
  const file = /\.gz$/i.test(baseName(source)) ? await contentOf(source) : storedContent(source);
  const needed = offset + product(shape) * bytesPer(type);
  if (file.sized && file.maxSize !== needed) {
    const stated = `${shape.join(' × ')} voxels of ${type}${offset ? ` after ${counted(offset, 'byte')}` : ''}`;
    throw fileError(
      source.name,
      `holds ${counted(file.maxSize, 'byte')}, but ${stated} take ${counted(needed, 'byte')}`,
    );
  }
  return gridReader(source.name, {
    content: contentFrom(file, offset),
    type,
    littleEndian: endian === 'little',
    sizes: shape,
    spatialAxes: [0, 1, 2],
    worldFromIndex: scaling(spacing),
    slope: 1,
    intercept: 0,
  });
}
