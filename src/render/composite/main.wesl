// Finishes each ray of a tile: transparent surfaces and media, then the opaque surface.
import package::{opaque, view::{view, lens, rayThrough, FAR}, status::{status, checkLoopsAlive}};
import package::abuffer::fragment::{Fragment, unpack};
import package::composite::{light::{CLEAR, blend, isOpaque}, surfaces::{openRun, lightOfSurfacesAlone}};
@if(media) import package::{allMedia, composite::march::{March, Outcome, march}};

struct Round {
  // The rays in `waiting`; 0 in a tile's first dispatch, which takes them all.
  resumed: u32,
  drawsOn: u32,
}

// x and y: the ray's light, in 16 bits a channel; z: its depth complexity.
var radiance: texture_storage_2d<rgba32uint, write>;

@if(media) var<uniform> thisRound: Round;
// A ray that needs another dispatch leaves its state in `marches`, and its place in the tile in `stillWaiting`.
@if(media) var<storage, read_write> marches: array<March>;
@if(media) var<storage> waiting: array<u32>;
@if(media) var<storage, read_write> stillWaiting: array<u32>;

// The colours of Fogal and others 2013, figure 3: blue for a ray that became opaque. Any other is green for the share
// of its way that was skipped, and red for the rest.
@if(rayClasses)
fn classOfRay(state: March, span: vec2f) -> vec4f {
  let way = min(state.depth, span.y) - span.x;
  let sampled = saturate(state.sampled / way);
  let color = select(vec3f(sampled, 1 - sampled, 0), vec3f(0, 0, 1), isOpaque(state.light));
  return select(CLEAR, vec4f(color, 0), way > 0);
}

// A workgroup is 8×8 rays in Morton order, so that every SIMD unit gets a compact patch. It is declared as a row,
// since llvmpipe fills its lanes along x only.
@compute @workgroup_size(64)
fn finishRay(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let bits = vec2u(lane, lane >> 1u);
  var inTile = 8u * group.xy + (bits & vec2u(1)) + ((bits & vec2u(4)) >> vec2u(1)) + ((bits & vec2u(16)) >> vec2u(2));
  @if(media) if thisRound.resumed > 0u {
    let place = 64u * group.x + lane;
    let listed = select(0xffffffffu, waiting[place], place < thisRound.resumed);
    inTile = vec2u(listed & 0xffffu, listed >> 16u);
  }
  if any(inTile >= view.tileSize) {
    return;
  }
  let pixel = view.tileOrigin + inTile;
  let index = inTile.y * view.tileSize.x + inTile.x;
  var wall = Fragment(FAR, 0u, vec4f(0));
  @if(opaque) {
    wall = unpack(opaque::texel(vec2i(pixel)));
  }
  let count = openRun(index);
  var complexity = count + u32(wall.color.a > 0);
  var light = CLEAR;

  @if(!media) {
    light = lightOfSurfacesAlone(index, count);
  }
  @if(media) {
    var state = March(CLEAR, 0, 0u, 0);
    if thisRound.resumed > 0u {
      state = marches[index];
    }
    let ray = rayThrough(lens(), vec2f(pixel) + 0.5);
    let crossing = allMedia::begin(ray);
    complexity += crossing.faces;
    let outcome = march(ray, min(wall.depth, FAR), state, thisRound.drawsOn != 0u);
    light = outcome.shown;
    @if(rayClasses) {
      light = classOfRay(outcome.state, crossing.span);
    }
    if !outcome.finished {
      marches[index] = outcome.state;
      stillWaiting[atomicAdd(&status.unfinished, 1u)] = inTile.x | (inTile.y << 16u);
    }
    checkLoopsAlive(group.z);
  }

  light = blend(light, wall.color);
  textureStore(radiance, pixel, vec4u(pack2x16unorm(light.rg), pack2x16unorm(light.ba), complexity, 0u));
}
