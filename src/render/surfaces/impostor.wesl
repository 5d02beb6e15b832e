// The rectangle on screen within which rays are tested against a capsule.
import package::view::{view, toClip};

// Outside the volume that the rasteriser keeps.
const NOWHERE = vec4f(0, 0, -1, 1);

// At depth 1, the rays that meet a capsule pass within `reach` of the line from `first` to `second`.
struct Footprint {
  first: vec2f,
  second: vec2f,
  reach: f32,
  // The capsule is so near the eye that any ray may meet it.
  isEverywhere: bool,
  // If neither, no ray meets it.
  isAhead: bool,
}

fn footprintOf(start: vec3f, end: vec3f, radius: f32) -> Footprint {
  var first = vec3f(start.xy, radius);
  var second = vec3f(end.xy, radius);
  var isEverywhere = false;
  var isAhead = true;
  if view.perspective > 0 {
    let near = 3 * radius;
    isEverywhere = mayShowWithin(start, end, radius, near);
    isAhead = max(start.z, end.z) >= near;
    let crossing = mix(start, end, saturate((near - start.z) / (end.z - start.z)));
    first = discOf(select(start, crossing, start.z < near), radius);
    second = discOf(select(end, crossing, end.z < near), radius);
  }
  // The margin covers the rasteriser's rounding of vertices.
  return Footprint(first.xy, second.xy, max(first.z, second.z) + view.pitch.x / 64, isEverywhere, isAhead);
}

// Corners 0 and 1 lie at the start, 2 and 3 at the end.
fn impostorCorner(start: vec3f, end: vec3f, radius: f32, corner: u32) -> vec4f {
  let footprint = footprintOf(start, end, radius);
  let signs = vec2f(f32(corner & 2u) - 1, f32(2u * (corner & 1u)) - 1);
  let span = footprint.second - footprint.first;
  let ahead = select(vec2f(1, 0), normalize(span), dot(span, span) > 1e-30);
  let offset = signs.x * ahead + signs.y * vec2f(-ahead.y, ahead.x);
  let placed = toClip(vec3f(select(footprint.first, footprint.second, corner >= 2u) + footprint.reach * offset, 1));
  return select(select(NOWHERE, placed, footprint.isAhead), vec4f(signs, 0.5, 1), footprint.isEverywhere);
}

// A disc at depth 1 that holds the sphere's projection: its centre, and its radius in z.
fn discOf(centre: vec3f, radius: f32) -> vec3f {
  return vec3f(centre.xy, radius * length(centre) / (centre.z - radius)) / centre.z;
}

// Whether a part of the segment nearer than `near` can be seen on this page. No disc bounds such a part.
fn mayShowWithin(start: vec3f, end: vec3f, radius: f32, near: f32) -> bool {
  let widest = length((1 + abs(view.clipShift)) / view.clipScale);
  let reach = near + radius + (near + radius) * widest;
  let span = end - start;
  let closest = start + saturate(-dot(start, span) / max(dot(span, span), 1e-30)) * span;
  return (min(start.z, end.z) < near) & (dot(closest, closest) < reach * reach);
}
