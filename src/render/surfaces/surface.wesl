// What meshes and tubes share: their numbers, and the way from a hit to a lit fragment.
import package::{abuffer::fragment::Fragment, shading::lightingAcross, transfer::table::{Table, valuesAt}};
@if(lights) import package::lights::shine::shineAt;
import constants::CLIP_PLANES;

struct Surface {
  viewFromLayer: array<vec4f, 3>,
  // The layer's opacity is in a.
  color: vec4f,
  phong: vec3f,
  // Of tubes, in view space.
  radius: f32,
  table: Table,
  firstKey: vec4u,
  clip: array<vec4f, 16>,
}

var<uniform> surface: Surface;

const NO_VALUE_COLOR = vec3f(0.5);

fn toView(point: vec4f) -> vec3f {
  let rows = surface.viewFromLayer;
  return vec3f(dot(rows[0], point), dot(rows[1], point), dot(rows[2], point));
}

// Phong's factors, and the tubes' radius. A fragment shader gets this and the like from its vertices, since llvmpipe
// takes seven times as long there to read a uniform.
fn finish() -> vec4f {
  return vec4f(surface.phong, surface.radius);
}

fn isUnclipped(point: vec3f) -> bool {
  var kept = true;
  for (var plane = 0; plane < CLIP_PLANES; plane++) {
    kept &= dot(surface.clip[plane], vec4f(point, 1)) >= 0;
  }
  return kept;
}

// `paint` is the layer's colour times what the vertices carry: a colour, or a position in the table, and an opacity.
fn colorOf(paint: vec4f) -> vec3f {
  var color = paint.rgb;
  @if(mapped) {
    color = select(transpose(valuesAt(surface.table, paint.xxxx))[0].rgb, NO_VALUE_COLOR, paint.x < -1e15);
  }
  return color;
}

// The fragment has opacity 0 where the point is clipped, or behind the eye.
fn shade(point: vec3f, key: u32, normal: vec3f, phong: vec3f, paint: vec4f) -> Fragment {
  let kept = (point.z >= 0) & isUnclipped(point);
  let color = colorOf(paint);
  let light = lightingAcross(phong, normal.xxxx, normal.yyyy, normal.zzzz);
  var lit = color * light.factor.x + light.highlight.x;
  @if(lights) {
    let shine = shineAt(phong, point, normal);
    lit = color * shine.factor + shine.highlight;
  }
  return Fragment(point.z, key, vec4f(lit, select(0, paint.a, kept)));
}
