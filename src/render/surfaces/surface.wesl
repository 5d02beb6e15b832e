// What meshes and tubes share: their numbers, and the way from a hit to a lit fragment.
import package::{abuffer::fragment::Fragment, shading::lighting, transfer::table::{Table, valuesAt}};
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

// `paint` is what the vertices carry, interpolated: a colour or a position in the table, and a factor on opacity.
fn colorOf(paint: vec4f) -> vec4f {
  var color = surface.color;
  @if(painted) {
    color *= paint;
  }
  @if(mapped) {
    color = vec4f(select(transpose(valuesAt(surface.table, paint.xxxx))[0].rgb, NO_VALUE_COLOR, paint.x < -1e15), color.a);
  }
  return color;
}

// Has opacity 0 where the point is clipped, or behind the eye.
fn shade(point: vec3f, key: u32, facing: f32, paint: vec4f) -> Fragment {
  var kept = point.z >= 0;
  for (var plane = 0; plane < CLIP_PLANES; plane++) {
    kept &= dot(surface.clip[plane], vec4f(point, 1)) >= 0;
  }
  let color = colorOf(paint);
  let light = lighting(surface.phong, vec4f(facing));
  return Fragment(point.z, key, vec4f(color.rgb * light.factor.x + light.highlight.x, select(0, color.a, kept)));
}
