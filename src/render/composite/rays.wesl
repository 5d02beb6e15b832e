// Which ray an invocation casts, and how one that is not finished comes back in the next dispatch. See cast.ts.
import package::{composite::march::March, composite::light::CLEAR, status::status, view::view};
import package::composite::states::{firstState, recall, remember};
import constants::SIDE;

struct Round {
  // The rays in `waiting`; 0 in a tile's first dispatch, which takes them all.
  resumed: u32,
  drawsOn: u32,
  stateTexels: u32,
  // The squares of rays that earlier dispatches of this round took.
  taken: u32,
  // The part of the tile whose rays are cast.
  @align(16) bandOrigin: vec2u,
  bandSize: vec2u,
  // The most groups of pieces between two looks for empty space.
  burst: i32,
  // How many squares the round has, and the step from one to the next. See squares.ts.
  squares: u32,
  @size(8) stride: u32,
}

var<uniform> thisRound: Round;
var<storage> waiting: array<u32>;
var<storage, read_write> stillWaiting: array<u32>;

var<private> inBand: vec2u;

// Every other bit of a number below 2^16, from the lowest.
fn evenBits(numbers: vec2u) -> vec2u {
  var bits = numbers & vec2u(0x5555);
  bits = (bits | (bits >> vec2u(1))) & vec2u(0x3333);
  bits = (bits | (bits >> vec2u(2))) & vec2u(0x0f0f);
  return (bits | (bits >> vec2u(4))) & vec2u(0x00ff);
}

// In the tile, or outside it where there is no ray to cast. A row of invocations takes a square of rays in Morton
// order, so that every SIMD unit gets a compact patch: llvmpipe fills its lanes along x only.
fn placeOfRay(invocation: vec2u) -> vec2u {
  let square = (invocation.y + thisRound.taken) * thisRound.stride % thisRound.squares;
  let across = (thisRound.bandSize.x + SIDE - 1u) / SIDE;
  inBand = SIDE * vec2u(square % across, square / across) + evenBits(vec2u(invocation.x, invocation.x >> 1u));
  @if(!surfacesOnly) if thisRound.resumed > 0u {
    let index = SIDE * SIDE * square + invocation.x;
    let listed = select(0xffffffffu, waiting[index], index < thisRound.resumed);
    inBand = vec2u(listed & 0xffffu, listed >> 16u);
  }
  firstState = (inBand.y * thisRound.bandSize.x + inBand.x) * thisRound.stateTexels;
  return select(view.tileSize, thisRound.bandOrigin + inBand, all(inBand < thisRound.bandSize));
}

fn numberOf(inTile: vec2u) -> u32 {
  return inTile.y * view.tileSize.x + inTile.x;
}

fn marchSoFar(inTile: vec2u) -> March {
  var state = March(CLEAR, 0, 0u, 0, false);
  if thisRound.resumed > 0u {
    let rest = recall(1u);
    state = March(bitcast<vec4f>(recall(0u)), bitcast<f32>(rest.x), rest.y, bitcast<f32>(rest.z), rest.w != 0u);
  }
  return state;
}

fn postpone(inTile: vec2u, state: March) {
  remember(0u, bitcast<vec4u>(state.light));
  remember(1u, vec4u(bitcast<u32>(state.depth), state.surfacesDone, bitcast<u32>(state.sampled), u32(state.over)));
  stillWaiting[atomicAdd(&status.unfinished, 1u)] = inBand.x | (inBand.y << 16u);
}
