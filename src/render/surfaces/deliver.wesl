// Where a rasterised fragment goes. Opaque ones compete in the depth buffer first; transparent ones that lie in
// front of the winner go to the store.
import package::{opaque, store, rows::place, view::{numbering, FAR}};
import package::abuffer::{fragment::{Fragment, inFront, pack, unpack}, stores::slots::{Slots, slots}};

struct Nearest {
  @builtin(frag_depth) depth: f32,
  @location(0) words: vec4u,
}

var pool: texture_storage_2d<rgba32uint, write>;

fn compete(fragment: Fragment) -> Nearest {
  if fragment.color.a == 0 {
    discard;
  }
  return Nearest(fragment.depth, pack(fragment));
}

// What `append` needs of the uniforms. See `finish` in surface.wesl.
fn destination() -> vec4u {
  return vec4u(numbering(), slots.capacity, slots.layers);
}

// The ray's nearest opaque fragment; one of no opacity beyond everything, if it has none.
fn wallAt(pixel: vec2u) -> Fragment {
  var wall = Fragment(FAR, 0u, vec4f(0));
  @if(opaque) {
    wall = unpack(opaque::texel(vec2i(pixel)));
  }
  return wall;
}

fn appendWords(words: vec4u, pixel: vec2u, to: vec4u) {
  let address = store::claim(pixel.x + pixel.y * to.x - to.y, Slots(to.z, to.w));
  if address < to.z {
    textureStore(pool, place(address), words);
  }
}

fn append(fragment: Fragment, position: vec2f, to: vec4u) {
  let pixel = vec2u(vec2i(position));
  let wall = wallAt(pixel);
  if (fragment.color.a > 0) & inFront(fragment.depth, fragment.key, wall.depth, wall.key) {
    appendWords(pack(fragment), pixel, to);
  }
}
