import type { Encoding } from './encoding.ts';
import { type TexelBox, UPLOAD_BYTES, type Voxels, voxelAt } from './quads.ts';

/** Fills the box with a record of `stencils.wesl` for each voxel, in one texel for each byte of a voxel. */
export function writeStencils(device: GPUDevice, box: TexelBox, voxels: Voxels, encoding: Encoding): void {
  const { texture, origin, size, first } = box;
  const [width, height, depth] = [size[0] / encoding.bytes, size[1], size[2]];
  const sliceWords = 4 * size[0] * height;
  const slabDepth = Math.min(Math.ceil(UPLOAD_BYTES / (4 * sliceWords)), depth);
  const slab = new Int32Array(sliceWords * slabDepth);
  // A record reaches one voxel back along x and y, and two ahead.
  const [columns, rows] = [width, height].map((count, axis) =>
    Int32Array.from({ length: count + 3 }, (_, at) => voxelAt(first + at - 1, voxels.dims[axis])),
  );
  const sliceAt = (z: number, into: Int32Array = new Int32Array(columns.length * rows.length)): Int32Array =>
    readPairs(voxels, voxelAt(first + z, voxels.dims[2]), encoding, columns, rows, into);
  const gather = encoding.bytes === 1 ? gatherBytes : gatherHalves;
  const layout = { bytesPerRow: 16 * size[0], rowsPerImage: height };
  let slices = [sliceAt(-1), sliceAt(-1), sliceAt(0)];
  for (let start = 0; start < depth; start += slabDepth) {
    const count = Math.min(slabDepth, depth - start);
    for (let z = 0; z < count; z++) {
      slices = [slices[1], slices[2], sliceAt(start + z + 1, slices[0])];
      gather(slices, width, height, slab.subarray(z * sliceWords));
    }
    const target = { texture, origin: [origin[0], origin[1], origin[2] + start] };
    device.queue.writeTexture(target, slab, layout, [size[0], height, count]);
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

function gatherBytes([below, own, above]: Int32Array[], width: number, height: number, records: Int32Array): void {
  const row = width + 3;
  for (let y = 0, to = 0; y < height; y++) {
    for (let at = (y + 1) * row + 1, end = at + width; at < end; at++) {
      const next = at + row;
      records[to++] = below[at] | (below[next] << 16);
      records[to++] = above[at] | (above[next] << 16);
      records[to++] =
        ((own[at - 1] | (own[next - 1] << 16)) & 0x00ff00ff) | ((own[at + 1] | (own[next + 1] << 16)) & ~0x00ff00ff);
      records[to++] = own[at - row] | (own[next + row] << 16);
    }
  }
}

function gatherHalves([below, own, above]: Int32Array[], width: number, height: number, records: Int32Array): void {
  const row = width + 3;
  for (let y = 0, to = 0; y < height; y++) {
    for (let at = (y + 1) * row + 1, end = at + width; at < end; at++) {
      const next = at + row;
      records[to++] = below[at];
      records[to++] = below[next];
      records[to++] = above[at];
      records[to++] = above[next];
      records[to++] = (own[at - 1] & 0xffff) | (own[at + 1] & ~0xffff);
      records[to++] = (own[next - 1] & 0xffff) | (own[next + 1] & ~0xffff);
      records[to++] = own[at - row];
      records[to++] = own[next + row];
    }
  }
}
