import type { Vec3 } from '../../../math/vec3.ts';
import type { Encoding } from './encoding.ts';
import { type VoxelBox, type Voxels, voxelAt } from './quads.ts';

/** Rows along x are interleaved in bundles of this many along y, by as many along z. See `stencils.wesl`. */
export const BUNDLE = 4;

/** In a texture of layers. A record takes one texel for each byte of a voxel. */
export function stencilTexels([x, y, z]: Vec3, bytes: number): Vec3 {
  return [x * BUNDLE ** 2 * bytes, Math.ceil(y / BUNDLE), Math.ceil(z / BUNDLE)];
}

/** Fills the box, which must begin with a bundle, with a record for each voxel. */
export function writeStencils(device: GPUDevice, box: VoxelBox, voxels: Voxels, encoding: Encoding): void {
  const { texture, origin, size, first } = box;
  const [width, height, layers] = stencilTexels(size, encoding.bytes);
  const [left, top, firstLayer] = stencilTexels(origin, encoding.bytes);
  const records = new Int32Array(4 * width * height);
  // A record reaches one voxel back along x and y, and two ahead.
  const [columns, rows] = [size[0], BUNDLE * height].map((count, axis) =>
    Int32Array.from({ length: count + 3 }, (_, at) => voxelAt(first + at - 1, voxels.dims[axis])),
  );
  const sliceAt = (z: number, into: Int32Array = new Int32Array(columns.length * rows.length)): Int32Array =>
    readPairs(voxels, voxelAt(first + z, voxels.dims[2]), encoding, columns, rows, into);
  const gather = encoding.bytes === 1 ? gatherBytes : gatherHalves;
  let slices = [sliceAt(-1), sliceAt(-1), sliceAt(0)];
  for (let layer = 0; layer < layers; layer++) {
    for (let z = 0; z < BUNDLE; z++) {
      slices = [slices[1], slices[2], sliceAt(BUNDLE * layer + z + 1, slices[0])];
      for (let y = 0; y < BUNDLE * height; y++) {
        const texel = Math.floor(y / BUNDLE) * width + ((y % BUNDLE) * BUNDLE + z) * encoding.bytes;
        gather(slices, columns.length, y, records, 4 * texel);
      }
    }
    const target = { texture, origin: [left, top, firstLayer + layer] };
    device.queue.writeTexture(target, records, { bytesPerRow: 16 * width }, [width, height]);
  }
}

/** Each word gets a voxel, and above it the next along x. */
function readPairs(
  { values, dims }: Voxels,
  z: number,
  { offset, bytes }: Encoding,
  columns: Int32Array,
  rows: Int32Array,
  pairs: Int32Array,
): Int32Array {
  for (let y = 0; y < rows.length; y++) {
    const from = (z * dims[1] + rows[y]) * dims[0];
    for (let x = columns.length - 1, next = 0; x >= 0; x--) {
      const own = (values[from + columns[x]] - offset) | 0;
      pairs[y * columns.length + x] = own | (next << (8 * bytes));
      next = own;
    }
  }
  return pairs;
}

// Both write the records of one row, from the word `first` on. A row of the slices has `row` words.

function gatherBytes(slices: Int32Array[], row: number, y: number, records: Int32Array, first: number): void {
  const [below, own, above] = slices;
  for (let at = (y + 1) * row + 1, end = at + row - 3, to = first; at < end; at++, to += 4 * BUNDLE * BUNDLE) {
    const next = at + row;
    const before = own[at - 1] | (own[next - 1] << 16);
    const after = own[at + 1] | (own[next + 1] << 16);
    records[to] = below[at] | (below[next] << 16);
    records[to + 1] = above[at] | (above[next] << 16);
    records[to + 2] = (before & 0x00ff00ff) | (after & ~0x00ff00ff);
    records[to + 3] = own[at - row] | (own[next + row] << 16);
  }
}

function gatherHalves(slices: Int32Array[], row: number, y: number, records: Int32Array, first: number): void {
  const [below, own, above] = slices;
  for (let at = (y + 1) * row + 1, end = at + row - 3, to = first; at < end; at++, to += 8 * BUNDLE * BUNDLE) {
    const next = at + row;
    records[to] = below[at];
    records[to + 1] = below[next];
    records[to + 2] = above[at];
    records[to + 3] = above[next];
    records[to + 4] = (own[at - 1] & 0xffff) | (own[at + 1] & ~0xffff);
    records[to + 5] = (own[next - 1] & 0xffff) | (own[next + 1] & ~0xffff);
    records[to + 6] = own[at - row];
    records[to + 7] = own[next + row];
  }
}
