// Empty-space skipping over the distances that skip-map.ts finds.
import package::{rows::place, tables, media::span::reciprocal};

// A ray in units of blocks.
struct Blocks {
  origin: vec3f,
  direction: vec3f,
  perBlock: vec3f,
  // 1 along the axes on which the ray rises, else -1.
  heading: vec3f,
  strides: vec2i,
  start: u32,
  octantShift: u32,
}

fn enterBlocks(origin: vec3f, direction: vec3f, blocksPerVoxel: f32, counts: vec3u, start: u32) -> Blocks {
  let perBlock = reciprocal(direction * blocksPerVoxel);
  let rising = perBlock > vec3f(0);
  let octant = dot(vec3u(rising), vec3u(1, 2, 4));
  let strides = vec2i(vec2u(counts.x, counts.x * counts.y));
  let heading = select(vec3f(-1), vec3f(1), rising);
  return Blocks(origin * blocksPerVoxel, direction * blocksPerVoxel, perBlock, heading, strides, start, 4u * octant);
}

// Where the empty cube ahead of `along` ends, or -1 if the block there may hold matter.
fn skipFrom(blocks: Blocks, along: f32) -> f32 {
  // The nudge takes a point on a wall into the block that the ray is entering.
  let block = floor(blocks.origin + along * blocks.direction + 1e-3 * blocks.heading);
  let index = u32(dot(vec3i(block), vec3i(1, blocks.strides)));
  let words = tables::texel(place(blocks.start + (index >> 2u)));
  let pair = select(words.xy, words.zw, (index & 2u) != 0u);
  let reach = f32(i32((select(pair.x, pair.y, (index & 1u) != 0u) >> blocks.octantShift) & 15u));
  let walls = block + 0.5 + (reach - 0.5) * blocks.heading;
  let exits = (walls - blocks.origin) * blocks.perBlock;
  return select(-1.0, min(min(exits.x, exits.y), exits.z), reach > 0);
}
