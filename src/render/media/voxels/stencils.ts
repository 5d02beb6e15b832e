import type { Vec3 } from '../../../math/vec3.ts';
import { PADDING } from './access.ts';
import type { Encoding } from './encoding.ts';
import { UPLOAD_BYTES, type Voxels, voxelAt } from './quads.ts';

/** Voxels in a record of `stencils.wesl`. */
export const STENCIL_VOXELS = 16;

/** Fills a texture of `rgba32uint` with a record for each place of the padded grid, whose size is `padded`. */
export function writeStencils(
  device: GPUDevice,
  texture: GPUTexture,
  padded: Vec3,
  voxels: Voxels,
  encoding: Encoding,
): void {
  const [width, height, depth] = padded;
  const sliceWords = 4 * encoding.bytes * width * height;
  const slabDepth = Math.min(Math.ceil(UPLOAD_BYTES / (4 * sliceWords)), depth);
  const slab = new Int32Array(sliceWords * slabDepth);
  const paddedSlice = (z: number, into = new Uint16Array((width + 3) * (height + 3))): Uint16Array =>
    readSlice(voxels, z - PADDING, encoding.offset, width + 3, into);
  let slices = [paddedSlice(-1), paddedSlice(-1), paddedSlice(0)];
  for (let start = 0; start < depth; start += slabDepth) {
    const count = Math.min(slabDepth, depth - start);
    for (let z = 0; z < count; z++) {
      slices = [slices[1], slices[2], paddedSlice(start + z + 1, slices[0] as Uint16Array<ArrayBuffer>)];
      (encoding.bytes === 1 ? gatherBytes : gatherHalves)(slices, width, height, slab.subarray(z * sliceWords));
    }
    const layout = { bytesPerRow: 16 * encoding.bytes * width, rowsPerImage: height };
    device.queue.writeTexture({ texture, origin: [0, 0, start] }, slab, layout, [
      encoding.bytes * width,
      height,
      count,
    ]);
  }
}

/** With one more voxel of padding before each axis than the texture has, and two more after. */
function readSlice(
  { values, dims }: Voxels,
  z: number,
  offset: number,
  stride: number,
  slice: Uint16Array,
): Uint16Array {
  for (let y = 0; y < slice.length / stride; y++) {
    const from = (voxelAt(z, dims[2]) * dims[1] + voxelAt(y - 1 - PADDING, dims[1])) * dims[0];
    const to = y * stride + 1 + PADDING;
    for (let x = 0; x < dims[0]; x++) slice[to + x] = values[from + x] - offset;
    slice.fill(slice[to], y * stride, to).fill(slice[to + dims[0] - 1], to + dims[0], (y + 1) * stride);
  }
  return slice;
}

function gatherBytes([below, own, above]: Uint16Array[], width: number, height: number, records: Int32Array): void {
  const row = width + 3;
  for (let y = 0, to = 0; y < height; y++) {
    for (let at = (y + 1) * row + 1, end = at + width; at < end; at++) {
      const next = at + row;
      records[to++] = below[at] | (below[at + 1] << 8) | (below[next] << 16) | (below[next + 1] << 24);
      records[to++] = above[at] | (above[at + 1] << 8) | (above[next] << 16) | (above[next + 1] << 24);
      records[to++] = own[at - 1] | (own[at + 2] << 8) | (own[next - 1] << 16) | (own[next + 2] << 24);
      records[to++] = own[at - row] | (own[at - row + 1] << 8) | (own[next + row] << 16) | (own[next + row + 1] << 24);
    }
  }
}

function gatherHalves([below, own, above]: Uint16Array[], width: number, height: number, records: Int32Array): void {
  const row = width + 3;
  for (let y = 0, to = 0; y < height; y++) {
    for (let at = (y + 1) * row + 1, end = at + width; at < end; at++) {
      const next = at + row;
      records[to++] = below[at] | (below[at + 1] << 16);
      records[to++] = below[next] | (below[next + 1] << 16);
      records[to++] = above[at] | (above[at + 1] << 16);
      records[to++] = above[next] | (above[next + 1] << 16);
      records[to++] = own[at - 1] | (own[at + 2] << 16);
      records[to++] = own[next - 1] | (own[next + 2] << 16);
      records[to++] = own[at - row] | (own[at - row + 1] << 16);
      records[to++] = own[next + row] | (own[next + row + 1] << 16);
    }
  }
}
