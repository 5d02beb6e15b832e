// A volume without labels is one object. The module `objects` gives
//   begin(ray, params, base)
//   emptyUntil(t, inside) -> depth   as far as no object shows;
//   stayAt(t, step) -> Stay          the object at t, and how far the ray is known to stay in it;
//   inwardAt(t, id) -> vec3f         in view space, the direction into the object at its boundary.
import package::{media::span::Stay, view::{Ray, FAR}};

struct Params {
  @size(16) look: u32,
}

var<private> record: u32;

fn begin(ray: Ray, params: Params, base: u32) {
  record = params.look;
}

fn emptyUntil(t: f32, inside: bool) -> f32 {
  return t;
}

fn stayAt(t: f32, step: f32) -> Stay {
  return Stay(0u, record, FAR, FAR);
}

fn inwardAt(t: f32, id: u32) -> vec3f {
  return vec3f(0);
}
