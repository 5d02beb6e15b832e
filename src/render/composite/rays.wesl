// Which ray an invocation casts, and how one that is not finished comes back in the next dispatch. See cast.ts.
import package::{composite::march::March, composite::light::CLEAR, status::status, view::view};

struct Round {
  // The rays in `waiting`; 0 in a tile's first dispatch, which takes them all.
  resumed: u32,
  drawsOn: u32,
}

var<uniform> thisRound: Round;
var<storage, read_write> marches: array<March>;
var<storage> waiting: array<u32>;
var<storage, read_write> stillWaiting: array<u32>;

// A workgroup is 8×8 rays in Morton order, so that every SIMD unit gets a compact patch. It is declared as a row of
// 64, since llvmpipe fills its lanes along x only.
fn firstPlace(group: vec2u, lane: u32) -> vec2u {
  let bits = vec2u(lane, lane >> 1u);
  return 8u * group + (bits & vec2u(1)) + ((bits & vec2u(4)) >> vec2u(1)) + ((bits & vec2u(16)) >> vec2u(2));
}

// In the tile, or outside it where there is no ray to cast.
fn placeOfRay(group: vec2u, lane: u32) -> vec2u {
  var inTile = firstPlace(group, lane);
  if thisRound.resumed > 0u {
    let index = 64u * group.x + lane;
    let listed = select(0xffffffffu, waiting[index], index < thisRound.resumed);
    inTile = vec2u(listed & 0xffffu, listed >> 16u);
  }
  return inTile;
}

fn numberOf(inTile: vec2u) -> u32 {
  return inTile.y * view.tileSize.x + inTile.x;
}

fn marchSoFar(inTile: vec2u) -> March {
  var state = March(CLEAR, 0, 0u, 0);
  if thisRound.resumed > 0u {
    state = marches[numberOf(inTile)];
  }
  return state;
}

fn postpone(inTile: vec2u, state: March) {
  marches[numberOf(inTile)] = state;
  stillWaiting[atomicAdd(&status.unfinished, 1u)] = inTile.x | (inTile.y << 16u);
}
