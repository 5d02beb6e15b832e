// Finds a ray's samples in a pool of bricks (Fogal and others 2013, section 3). It is a locator, like whole.wesl.
// The page table is asked once for each brick; within one, samples are a plain walk through the pool's texture.
import package::{brickSkips, rows::place, tables, view::FAR};
import package::bricks::{pages::{EMPTY, MISSING, lookUp}, requests::{blind, fellShort, previewing, request, requests}};
import package::media::{filtering::Points, skip::{Blocks, enterBlocks, pointIn, skipFrom, texelAt}};
import package::media::span::{GridPath, Stretch, pointsOn, reciprocal};
import super::locatorOptions::LEVELS;

// Of a brick's skip maps: blocks along an edge at most, and the texels of each octant.
const BLOCKS = 8;
const SKIP_STRIDES = vec3f(1, 2, 4);
const OCTANT_TEXELS = 16u;
// Adding this rounds a point as the farthest slot of a pool would, so that no picture depends on where a brick lies.
const FARTHEST = 2048.0;

struct Params {
  // Cells along a brick's edge.
  size: f32,
  blocksPerVoxel: f32,
  // World units to one of view space.
  unit: f32,
  // The longest piece that the scene states, in world units, or 0.
  step: f32,
  // The texel at which the levels' records start.
  levelsStart: u32,
  pageShift: u32,
  // Slots along x and y of the pool's texture, and the number of its first slot among those of all pools.
  slotsAcross: u32,
  firstSlot: u32,
  greedy: u32,
  // Ghost voxels before a slot's cells. There is one more than that after them.
  margin: u32,
  slotSide: u32,
  // Whether the scene's step may only shorten a level's own, so that it passes over no object.
  labels: u32,
  // The depth from which each level is fine enough. They never fall.
  @align(16) levelDepths: array<vec4f, (LEVELS + 3) / 4>,
}

struct Brick {
  id: u32,
  entry: u32,
  // The ray, in cells from the brick's corner.
  origin: vec3f,
  direction: vec3f,
  voxelsPerIndex: vec3f,
  exit: f32,
  step: f32,
}

var<private> path: GridPath;
var<private> params: Params;
// The brick that the ray is in, and the one it wants there.
var<private> brick: Brick;
var<private> wantedId: u32;
var<private> slot: u32;
// Of the slot in its pool, less FARTHEST.
var<private> firstCell: vec3f;
var<private> blocks: Blocks;

fn begin(inGrid: GridPath, given: Params) {
  path = inGrid;
  params = given;
  brick.exit = -1;
}

fn levelRecord(level: i32, row: u32) -> vec4u {
  return tables::texel(place(params.levelsStart + 3u * u32(level) + row));
}

// The three rows of a level's record are laid out in layout.ts.
fn brickAt(t: f32, level: i32) -> Brick {
  let scale = bitcast<vec4f>(levelRecord(level, 0u));
  let origin = path.origin * scale.xyz + bitcast<vec3f>(levelRecord(level, 1u).xyz);
  let counts = levelRecord(level, 2u);
  let direction = path.direction * scale.xyz;
  let perCell = reciprocal(direction);
  let rising = perCell > vec3f(0);
  let point = origin + (t - path.start) * direction;
  // The nudge takes a point on a wall into the brick that the ray is entering.
  let nudge = 0.004 + 4e-7 * (abs(point) + abs(origin));
  let unbounded = floor((point + select(-nudge, nudge, rising)) / params.size);
  let index = clamp(vec3i(unbounded), vec3i(0), vec3i(counts.xyz) - 1);
  let exits = ((unbounded + vec3f(rising)) * params.size - origin) * perCell;
  let exit = max(path.start + min(min(exits.x, exits.y), exits.z), t * (1 + 4e-7));
  let id = counts.w + u32(index.x) + counts.x * (u32(index.y) + counts.y * u32(index.z));
  let stated = (params.step > 0) & !previewing & ((params.labels == 0u) | (params.step < scale.w));
  let step = select(scale.w, params.step, stated) / params.unit * path.depthPerLength;
  return Brick(id, lookUp(id, params.pageShift), origin - vec3f(index) * params.size, direction, scale.xyz, exit, step);
}

// Takes the wanted brick if it is there, and otherwise asks for it and takes the finest coarser one that is.
fn enterBrick(t: f32) {
  var wanted = 0;
  var levelEnd = FAR;
  for (var level = 1; level < LEVELS; level++) {
    let depth = params.levelDepths[level / 4][level % 4];
    wanted += i32(depth <= t);
    levelEnd = select(min(levelEnd, depth), levelEnd, depth <= t);
  }
  var level = wanted;
  var exit = levelEnd;
  loop {
    brick = brickAt(t, level);
    exit = min(exit, brick.exit);
    wantedId = select(wantedId, brick.id, level == wanted);
    // Algorithms 2 and 3. The paper keeps the coarsest level resident; here `global` asks for it like any other.
    if (brick.entry == MISSING) & ((level == wanted) | (level == LEVELS - 1) | (params.greedy != 0u)) {
      request(brick.id, (level == wanted) & !previewing);
    }
    level++;
    continuing {
      break if (brick.entry != MISSING) | (level == LEVELS);
    }
  }
  brick.exit = exit;
  fellShort |= (brick.id != wantedId) | (brick.entry == MISSING);
  blind |= brick.entry == MISSING;

  let inPool = (vec3u(brick.entry) >> vec3u(0, 10, 20)) & vec3u(1023);
  slot = params.firstSlot + inPool.x + params.slotsAcross * (inPool.y + params.slotsAcross * inPool.z);
  firstCell = vec3f(vec3i(inPool)) * f32(params.slotSide) + (f32(params.margin) - FARTHEST);
  blocks = enterBlocks(brick.origin, brick.direction, params.blocksPerVoxel);
  if brick.entry < EMPTY {
    requests.used[slot] = 1u;
  }
}

fn emptyUntil(t: f32, inside: bool) -> f32 {
  if inside & (t >= brick.exit) {
    enterBrick(t);
  }
  let point = clamp(pointIn(blocks, t - path.start), vec3f(0), vec3f(BLOCKS - 1));
  let texel = (8u * slot + blocks.octant) * OCTANT_TEXELS + texelAt(point, SKIP_STRIDES);
  let skipped = skipFrom(blocks, point, brickSkips::texel(place(texel)));
  let until = select(select(t, max(t, path.start + skipped), skipped > 0), FAR, brick.entry == EMPTY);
  // That a coarser brick is empty proves nothing of the wanted one.
  let known = (brick.entry != MISSING) & ((brick.id == wantedId) | previewing);
  return select(t, min(until, brick.exit), known);
}

// Has no length until `emptyUntil` has entered the brick at t.
fn stretchAt(t: f32) -> Stretch {
  return Stretch(max(brick.exit, t), select(brick.step, FAR, brick.entry >= EMPTY));
}

// Whether the samples of this stretch count. Another medium may have the ray march through an empty brick.
fn hasVoxels() -> bool {
  return brick.entry < EMPTY;
}

fn pointsAt(depths: vec4f) -> Points {
  let inBrick = pointsOn(brick.origin, brick.direction, depths - path.start);
  let first = vec4f(FARTHEST);
  let last = first + (params.size - 1e-3);
  return Points(
    clamp(inBrick.x + first, first, last) + firstCell.x,
    clamp(inBrick.y + first, first, last) + firstCell.y,
    clamp(inBrick.z + first, first, last) + firstCell.z,
  );
}

fn voxelsPerIndex() -> vec3f {
  return brick.voxelsPerIndex;
}
