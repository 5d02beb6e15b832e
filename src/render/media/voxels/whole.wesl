// Finds a ray's samples in a grid that lies whole in one texture. A locator's module gives
//   begin(path, params)
//   emptyUntil(t, inside) -> depth   `inside` says that the ray is within the grid at t;
//   stretchAt(t) -> Stretch          how far `pointsAt` holds, and with what step;
//   hasVoxels() -> bool              false on a stretch that is known to be empty;
//   pointsAt(depths) -> Points       in the texture;
//   voxelsPerIndex() -> vec3f        of the texture there, for one index of the grid.
import package::{rows::place, tables, view::FAR};
import package::media::{filtering::Points, skip::{Blocks, enterBlocks, pointIn, skipFrom, texelAt}, span::{GridPath, Stretch, pointsOn}};

struct Params {
  // The texels of one octant's skip map along each axis, and the one at which the maps start.
  texels: vec3u,
  skipStart: u32,
  blocksPerVoxel: f32,
  // The longest piece, as a length in view space.
  @size(12) step: f32,
}

var<private> path: GridPath;
var<private> blocks: Blocks;
var<private> strides: vec3f;
var<private> skipStart: u32;
var<private> step: f32;

fn begin(inGrid: GridPath, params: Params) {
  path = inGrid;
  blocks = enterBlocks(path.origin, path.direction, params.blocksPerVoxel);
  strides = vec3f(vec3u(1, params.texels.x, params.texels.x * params.texels.y));
  skipStart = params.skipStart + blocks.octant * params.texels.x * params.texels.y * params.texels.z;
  step = params.step * path.depthPerLength;
}

fn emptyUntil(t: f32, inside: bool) -> f32 {
  let point = pointIn(blocks, t - path.start);
  let skipped = skipFrom(blocks, point, tables::texel(place(skipStart + texelAt(point, strides))));
  return select(t, max(t, path.start + skipped), skipped > 0);
}

fn stretchAt(t: f32) -> Stretch {
  return Stretch(FAR, step);
}

fn hasVoxels() -> bool {
  return true;
}

fn pointsAt(depths: vec4f) -> Points {
  return pointsOn(path.origin, path.direction, depths - path.start);
}

fn voxelsPerIndex() -> vec3f {
  return vec3f(1);
}
