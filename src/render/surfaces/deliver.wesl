// Where a rasterised fragment goes. Opaque ones compete in the depth buffer first; transparent ones that lie in
// front of the winner go to the store.
import package::{opaque, store, rows::place, view::numbering};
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

fn append(fragment: Fragment, position: vec2f, to: vec4u) {
  let pixel = vec2u(vec2i(position));
  var shows = fragment.color.a > 0;
  @if(opaque) {
    let wall = unpack(opaque::texel(vec2i(pixel)));
    shows &= inFront(fragment.depth, fragment.key, wall.depth, wall.key);
  }
  if shows {
    let address = store::claim(pixel.x + pixel.y * to.x - to.y, Slots(to.z, to.w));
    if address < to.z {
      textureStore(pool, place(address), pack(fragment));
    }
  }
}
