import type { Grid } from '../../../data/grid.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import type { Encoding } from './encoding.ts';

const UPLOAD_BYTES = 2 ** 23;
const LARGEST_FLOAT = 1e37;
const WORD_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

type Words = Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

export type Voxels = Pick<Grid, 'values' | 'dims'>;

/** A box of the voxels that a texture has room for, and which voxels go there. */
export interface VoxelBox {
  readonly texture: GPUTexture;
  readonly origin: Vec3;
  readonly size: Vec3;
  /** The voxel with which it begins, along every axis. Before and past the voxels, the edge repeats. */
  readonly first: number;
}

/** A texel is a quad of 2×2 voxels of one slice, `stride` voxels from the next: 1 where they overlap, else 2. */
export function quadTexels([x, y, z]: Vec3, stride: number): Vec3 {
  return [Math.ceil(x / stride), Math.ceil(y / stride), z];
}

export function writeQuads(device: GPUDevice, box: VoxelBox, stride: number, voxels: Voxels, encoding: Encoding): void {
  const { texture, first } = box;
  const [origin, size] = [quadTexels(box.origin, stride), quadTexels(box.size, stride)];
  const [width, height, depth] = size;
  const sliceWords = 4 * width * height;
  const slabDepth = Math.min(Math.ceil(UPLOAD_BYTES / (sliceWords * encoding.bytes)), depth);
  const slab = new WORD_ARRAYS[encoding.bytes](sliceWords * slabDepth);
  const slice = new WORD_ARRAYS[encoding.bytes](voxels.dims[0] * voxels.dims[1]);
  const [columns, rows] = [0, 1].map((axis) =>
    Int32Array.from({ length: 2 * size[axis] }, (_, at) =>
      voxelAt(first + stride * (at >> 1) + (at & 1), voxels.dims[axis]),
    ),
  );
  const layout = { bytesPerRow: 4 * width * encoding.bytes, rowsPerImage: height };
  for (let start = 0; start < depth; start += slabDepth) {
    const slices = Math.min(slabDepth, depth - start);
    for (let z = 0; z < slices; z++) {
      encodeSlice(voxels, voxelAt(first + start + z, voxels.dims[2]), encoding, slice);
      gatherQuads(slice, voxels.dims[0], columns, rows, slab.subarray(z * sliceWords));
    }
    const target = { texture, origin: [origin[0], origin[1], origin[2] + start] };
    device.queue.writeTexture(target, slab, layout, [width, height, slices]);
  }
}

export function voxelAt(index: number, voxels: number): number {
  return Math.min(Math.max(index, 0), voxels - 1);
}

function encodeSlice({ values }: Voxels, z: number, { decoder, offset, gain }: Encoding, slice: Words): void {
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
