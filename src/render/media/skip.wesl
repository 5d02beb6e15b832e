// Empty-space skipping over the distances that skip-map.ts finds.
import package::media::span::reciprocal;

// The share of a texel that one block takes, along each axis.
const PER_TEXEL = vec3f(0.25, 0.25, 0.5);

// A ray in units of blocks. Each skip waits for the one before, so whatever can be is worked out here.
struct Blocks {
  // Nudged, to take a point on a wall into the block that the ray is entering.
  origin: vec3f,
  direction: vec3f,
  perBlock: vec3f,
  // The ray gets to the near walls of block b at `(b + toWalls) · perBlock`, and `across` further for each block beyond.
  toWalls: vec3f,
  across: vec3f,
  octant: u32,
}

fn enterBlocks(origin: vec3f, direction: vec3f, blocksPerVoxel: f32) -> Blocks {
  let perBlock = reciprocal(direction * blocksPerVoxel);
  let rising = perBlock > vec3f(0);
  let first = origin * blocksPerVoxel;
  let nudged = first + select(vec3f(-1e-3), vec3f(1e-3), rising);
  return Blocks(nudged, direction * blocksPerVoxel, perBlock, vec3f(!rising) - first, abs(perBlock), dot(vec3u(rising), vec3u(1, 2, 4)));
}

fn pointIn(blocks: Blocks, along: f32) -> vec3f {
  return blocks.origin + along * blocks.direction;
}

// Adding 2^23 leaves a whole number in the low bits. A conversion would have to clamp it first.
fn lowBits(whole: f32) -> u32 {
  return bitcast<u32>(whole + 8388608.0) & 0x7fffffu;
}

// In one octant's map, whose texels lie `strides` apart.
fn texelAt(point: vec3f, strides: vec3f) -> u32 {
  return lowBits(dot(floor(point * PER_TEXEL), strides));
}

// Where the empty cube ahead of a point's block ends, or -1 if the block may hold matter. `words` are its texel's.
fn skipFrom(blocks: Blocks, point: vec3f, words: vec4u) -> f32 {
  let block = floor(point);
  let index = lowBits(dot(block - floor(point * PER_TEXEL) / PER_TEXEL, vec3f(4, 16, 64)));
  let pair = select(words.xy, words.zw, index >= 64u);
  let reach = i32((select(pair.x, pair.y, (index & 32u) != 0u) >> (index & 31u)) & 15u);
  let exits = (block + blocks.toWalls) * blocks.perBlock + f32(reach) * blocks.across;
  return select(-1.0, min(min(exits.x, exits.y), exits.z), reach > 0);
}
