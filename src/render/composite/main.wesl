// Finishes each ray of a tile: transparent surfaces and media, then the opaque surface.
import package::{opaque, view::{view, lens, rayThrough, FAR}, status::{status, checkLoopsAlive}};
import package::abuffer::fragment::{Fragment, unpack};
import package::composite::{light::{CLEAR, blend}, surfaces::{openRun, lightOfSurfacesAlone}};
@if(media) import package::{allMedia, composite::march::{March, march}};

// x and y: the ray's light, in 16 bits a channel; z: its depth complexity.
var radiance: texture_storage_2d<rgba32uint, write>;

// A ray that needs another dispatch leaves its state here, and marks itself in `waiting`.
@if(media) var<storage, read_write> marches: array<March>;
@if(media) var<storage, read_write> waiting: array<u32>;
@if(media) var<uniform> resumed: vec4u;

// A workgroup is 8×8 rays in Morton order, so that every SIMD unit gets a compact patch. It is declared as a row,
// since llvmpipe fills its lanes along x only.
@compute @workgroup_size(64)
fn finishRay(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let bits = vec2u(lane, lane >> 1u);
  let inTile = 8u * group.xy + (bits & vec2u(1)) + ((bits & vec2u(4)) >> vec2u(1)) + ((bits & vec2u(16)) >> vec2u(2));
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
    var state = March(CLEAR, 0, 0u, 0u);
    if resumed.x != 0u {
      if waiting[index] == 0u {
        return;
      }
      state = marches[index];
      waiting[index] = 0u;
    }
    let ray = rayThrough(lens(), vec2f(pixel) + 0.5);
    complexity += allMedia::begin(ray);
    state = march(ray, min(wall.depth, FAR), state);
    light = state.light;
    if state.finished == 0u {
      marches[index] = state;
      waiting[index] = 1u;
      atomicAdd(&status.unfinished, 1u);
    }
    checkLoopsAlive(group.z);
  }

  light = blend(light, wall.color);
  textureStore(radiance, pixel, vec4u(pack2x16unorm(light.rg), pack2x16unorm(light.ba), complexity, 0u));
}
