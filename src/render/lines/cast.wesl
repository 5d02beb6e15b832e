// Casts a layer's shadows (the thesis, section 3.4.5). From where a ray meets the ground, a second one follows the
// normal. Each tube that it enters adds its optical depth, and its colour times that, so their order does not matter.
import package::{lines::ground::{depthOfPlane, ground}, view::rayThrough};
import package::surfaces::{impostor::{NOWHERE, impostorCorner}, surface::{colorOf, isUnclipped}};
import package::surfaces::tube::{Impostor, cornerOf, hitAlong, impostorOf, paintAt};

// An opaque tube lets this much through, which keeps its optical depth finite.
const LEAST_LIGHT = 1.0 / 1024.0;

fn dropped(point: vec3f) -> vec3f {
  return point - dot(ground.plane, vec4f(point, 1)) * ground.plane.xyz;
}

@vertex
fn placeCorner(@builtin(vertex_index) vertex: u32) -> Impostor {
  var impostor = impostorOf(vertex);
  let end = impostor.start + impostor.own.w * impostor.own.xyz;
  let corner = impostorCorner(dropped(impostor.start), dropped(end), impostor.finish.w, cornerOf(vertex));
  impostor.position = select(NOWHERE, corner, impostor.finish.w > 0);
  impostor.aside = ground.plane;
  return impostor;
}

@fragment
fn darken(impostor: Impostor) -> @location(0) vec4f {
  let ray = rayThrough(impostor.lens, impostor.position.xy);
  let normal = impostor.aside.xyz;
  let onGround = ray.origin + depthOfPlane(ray, impostor.aside) * ray.direction - impostor.start;
  let hit = hitAlong(impostor, onGround - dot(onGround, normal) * normal, -normal);
  let paint = paintAt(impostor, hit.share);
  var color = vec3f(0);
  @if(colored) {
    color = colorOf(paint);
  }
  let depth = -log(max(1 - paint.a, LEAST_LIGHT));
  return select(vec4f(0), depth * vec4f(color, 1), hit.shows & isUnclipped(impostor.start + hit.point));
}
