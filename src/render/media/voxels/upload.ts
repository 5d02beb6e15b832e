import type { Grid } from '../../../data/grid.ts';
import { checkLimit } from '../../../data/limits.ts';
import { READABLE } from '../../../gpu/texels.ts';
import { TEXTURE } from '../../../gpu/usage.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import { type Encoding, QUAD_FORMATS } from './encoding.ts';

/** Copies of the edge voxels on every side, so that neither a sample nor its gradient needs a clamp. */
export const PADDING = 2;

/** The shader module that finds a quad. */
export type Packing = 'overlapping' | 'compact';

const MOST_OVERLAPPING_BYTES = 768 * 2 ** 20;
const MOST_BYTES = 2 ** 31 - 2 ** 24;
const UPLOAD_BYTES = 2 ** 23;
const LARGEST_FLOAT = 1e37;
const WORD_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

type Words = Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

export function paddedDims({ dims }: Grid): Vec3 {
  return vec3((axis) => dims[axis] + 2 * PADDING);
}

export function packingOf(device: GPUDevice, key: string, grid: Grid, { bytes }: Encoding): Packing {
  const padded = paddedDims(grid);
  checkLimit(key, 'voxels along an axis', Math.max(...grid.dims), device.limits.maxTextureDimension3D - 2 * PADDING);
  const size = padded[0] * padded[1] * padded[2] * bytes;
  checkLimit(key, 'bytes of voxels', size, MOST_BYTES);
  return 4 * size <= MOST_OVERLAPPING_BYTES ? 'overlapping' : 'compact';
}

/** Each texel holds a quad of 2×2 voxels of one slice. */
export function uploadVoxels(device: GPUDevice, grid: Grid, encoding: Encoding, packing: Packing): GPUTexture {
  const padded = paddedDims(grid);
  const stride = packing === 'overlapping' ? 1 : 2;
  const [width, height] = [padded[0], padded[1]].map((voxels) => Math.ceil(voxels / stride));
  const texture = device.createTexture({
    label: 'voxels',
    dimension: '3d',
    size: [width, height, padded[2]],
    format: QUAD_FORMATS[encoding.bytes],
    usage: READABLE | TEXTURE.copyTarget,
  });
  const sliceWords = 4 * width * height;
  const slabDepth = Math.min(Math.ceil(UPLOAD_BYTES / (sliceWords * encoding.bytes)), padded[2]);
  const slab = new WORD_ARRAYS[encoding.bytes](sliceWords * slabDepth);
  const slice = new WORD_ARRAYS[encoding.bytes](grid.dims[0] * grid.dims[1]);
  const [columns, rows] = [0, 1].map((axis) => quadEdges([width, height][axis], stride, grid.dims[axis]));
  const layout = { bytesPerRow: 4 * width * encoding.bytes, rowsPerImage: height };
  for (let first = 0; first < padded[2]; first += slabDepth) {
    const depth = Math.min(slabDepth, padded[2] - first);
    for (let z = 0; z < depth; z++) {
      encodeSlice(grid, voxelAt(first + z, grid.dims[2]), encoding, slice);
      gatherQuads(slice, grid.dims[0], columns, rows, slab.subarray(z * sliceWords));
    }
    device.queue.writeTexture({ texture, origin: [0, 0, first] }, slab, layout, [width, height, depth]);
  }
  return texture;
}

/** The voxel that a place of the padded grid repeats. */
export function voxelAt(padded: number, voxels: number): number {
  return Math.min(Math.max(padded - PADDING, 0), voxels - 1);
}

/** For each texel along an axis, its two voxels. */
function quadEdges(texels: number, stride: number, voxels: number): Int32Array {
  return Int32Array.from({ length: 2 * texels }, (_, at) => voxelAt(stride * (at >> 1) + (at & 1), voxels));
}

function encodeSlice({ values }: Grid, z: number, { decoder, offset, gain }: Encoding, slice: Words): void {
  const start = z * slice.length;
  if (decoder !== 'floats') {
    for (let at = 0; at < slice.length; at++) slice[at] = values[start + at] - offset;
    return;
  }
  const floats = new Float32Array(slice.buffer);
  for (let at = 0; at < slice.length; at++) {
    const value = (values[start + at] - offset) * gain;
    if (Number.isNaN(value)) slice[at] = 0xffffffff;
    else floats[at] = Math.min(Math.max(value, -LARGEST_FLOAT), LARGEST_FLOAT);
  }
}

function gatherQuads(slice: Words, rowLength: number, columns: Int32Array, rows: Int32Array, quads: Words): void {
  let at = 0;
  for (let row = 0; row < rows.length; row += 2) {
    const lower = rows[row] * rowLength;
    const upper = rows[row + 1] * rowLength;
    for (let column = 0; column < columns.length; column += 2) {
      quads[at++] = slice[lower + columns[column]];
      quads[at++] = slice[lower + columns[column + 1]];
      quads[at++] = slice[upper + columns[column]];
      quads[at++] = slice[upper + columns[column + 1]];
    }
  }
}
