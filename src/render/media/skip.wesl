// Empty-space skipping over the distances that skip-map.ts finds.
import package::media::span::reciprocal;

// A ray in units of blocks.
struct Blocks {
  origin: vec3f,
  direction: vec3f,
  perBlock: vec3f,
  // 1 along the axes on which the ray rises, else -1.
  heading: vec3f,
  octantShift: u32,
}

fn enterBlocks(origin: vec3f, direction: vec3f, blocksPerVoxel: f32) -> Blocks {
  let perBlock = reciprocal(direction * blocksPerVoxel);
  let rising = perBlock > vec3f(0);
  let heading = select(vec3f(-1), vec3f(1), rising);
  return Blocks(origin * blocksPerVoxel, direction * blocksPerVoxel, perBlock, heading, dot(vec3u(rising), vec3u(4, 8, 16)));
}

// The nudge takes a point on a wall into the block that the ray is entering.
fn blockAt(blocks: Blocks, along: f32) -> vec3f {
  return floor(blocks.origin + along * blocks.direction + 1e-3 * blocks.heading);
}

// Where the empty cube ahead of a block ends, or -1 if the block may hold matter. A texel of a skip map has the
// words of four blocks, and `index` is this block's number.
fn skipFrom(blocks: Blocks, block: vec3f, index: u32, words: vec4u) -> f32 {
  let pair = select(words.xy, words.zw, (index & 2u) != 0u);
  let reach = f32(i32((select(pair.x, pair.y, (index & 1u) != 0u) >> blocks.octantShift) & 15u));
  let walls = block + 0.5 + (reach - 0.5) * blocks.heading;
  let exits = (walls - blocks.origin) * blocks.perBlock;
  return select(-1.0, min(min(exits.x, exits.y), exits.z), reach > 0);
}
