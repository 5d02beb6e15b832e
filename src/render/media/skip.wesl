// Empty-space skipping over the distances that skip-map.ts finds.
import package::media::span::reciprocal;

// A ray in units of blocks. Each skip waits for the one before, so whatever can be is worked out here.
struct Blocks {
  // Nudged, to take a point on a wall into the block that the ray is entering.
  origin: vec3f,
  direction: vec3f,
  perBlock: vec3f,
  // The ray gets to the near walls of block b at `(b + toWalls) · perBlock`, and `across` further for each block beyond.
  toWalls: vec3f,
  across: vec3f,
  octantShift: u32,
}

fn enterBlocks(origin: vec3f, direction: vec3f, blocksPerVoxel: f32) -> Blocks {
  let perBlock = reciprocal(direction * blocksPerVoxel);
  let rising = perBlock > vec3f(0);
  let first = origin * blocksPerVoxel;
  let nudged = first + select(vec3f(-1e-3), vec3f(1e-3), rising);
  return Blocks(nudged, direction * blocksPerVoxel, perBlock, vec3f(!rising) - first, abs(perBlock), dot(vec3u(rising), vec3u(4, 8, 16)));
}

fn blockAt(blocks: Blocks, along: f32) -> vec3f {
  return floor(blocks.origin + along * blocks.direction);
}

// Where the empty cube ahead of a block ends, or -1 if the block may hold matter. A texel of a skip map has the
// words of four blocks, and `index` is this block's number.
fn skipFrom(blocks: Blocks, block: vec3f, index: u32, words: vec4u) -> f32 {
  let pair = select(words.xy, words.zw, (index & 2u) != 0u);
  let reach = i32((select(pair.x, pair.y, (index & 1u) != 0u) >> blocks.octantShift) & 15u);
  let exits = (block + blocks.toWalls) * blocks.perBlock + f32(reach) * blocks.across;
  return select(-1.0, min(min(exits.x, exits.y), exits.z), reach > 0);
}
