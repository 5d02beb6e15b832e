// Each voxel has a record of 16 voxels around it, so that two records hold all 32 that a value and its gradient draw on.
// llvmpipe reads 16 bytes as fast as 4. See stencils.ts.
import super::{voxels::texel, stencilOptions::BYTES};

// Quads, in the order of their columns in filtering.wesl.
struct Record {
  below: vec4u,
  above: vec4u,
  // Beside each of the slice's own four voxels, away from the others.
  besideX: vec4u,
  besideY: vec4u,
}

fn bytesOf(word: u32) -> vec4u {
  return vec4u(word & 255u, (word >> 8u) & 255u, (word >> 16u) & 255u, word >> 24u);
}

fn halvesOf(words: vec2u) -> vec4u {
  return vec4u(words.x & 65535u, words.x >> 16u, words.y & 65535u, words.y >> 16u);
}

// The records of 4 × 4 rows along x are interleaved, so that a ray stays in one page of memory whichever way it goes.
fn placeOf(cell: vec3i) -> vec3i {
  return vec3i(((cell.x << 4u) | ((cell.y & 3) << 2u) | (cell.z & 3)) * BYTES, cell.yz >> vec2u(2));
}

fn recordAt(cell: vec3i) -> Record {
  let first = texel(placeOf(cell));
  if BYTES == 1 {
    return Record(bytesOf(first.x), bytesOf(first.y), bytesOf(first.z), bytesOf(first.w));
  }
  let second = texel(placeOf(cell) + vec3i(1, 0, 0));
  return Record(halvesOf(first.xy), halvesOf(first.zw), halvesOf(second.xy), halvesOf(second.zw));
}

fn quad(cell: vec3i) -> vec4u {
  return recordAt(cell + vec3i(0, 0, 1)).below;
}
