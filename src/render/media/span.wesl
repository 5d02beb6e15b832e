// Where a convex medium lies on a ray. Its faces are events of the ray like any surface; they need no list,
// since they follow from the ray alone.
import package::{media::filtering::Points, view::{Ray, FAR}};

// What holds from some depth up to the next face of a medium.
struct Stretch {
  end: f32,
  // The longest piece, in depth.
  step: f32,
}

fn shorter(a: Stretch, b: Stretch) -> Stretch {
  return Stretch(min(a.end, b.end), min(a.step, b.step));
}

// A ray in a padded grid, from the depth `start` at which it enters.
struct GridPath {
  start: f32,
  origin: vec3f,
  direction: vec3f,
  depthPerLength: f32,
}

fn pointsOn(origin: vec3f, direction: vec3f, along: vec4f) -> Points {
  return Points(origin.x + along * direction.x, origin.y + along * direction.y, origin.z + along * direction.z);
}

// What a ray meets of all media: their faces, and the depths from the first to the last.
struct Crossing {
  faces: u32,
  span: vec2f,
}

// A ray that misses a medium has the span (FAR, FAR), and one that starts inside has no front face.
fn withSpan(crossing: Crossing, span: vec2f) -> Crossing {
  let hits = span.x < FAR;
  let widened = vec2f(min(crossing.span.x, span.x), max(crossing.span.y, select(0.0, span.y, hits)));
  return Crossing(crossing.faces + select(0u, 1u + u32(span.x > 0), hits), widened);
}

// Huge, and never infinite, along an axis that the ray does not move on.
fn reciprocal(direction: vec3f) -> vec3f {
  return 1 / select(direction, vec3f(1e-20), abs(direction) < vec3f(1e-20));
}

fn boxSpan(origin: vec3f, direction: vec3f, low: vec3f, high: vec3f) -> vec2f {
  let toLow = (low - origin) * reciprocal(direction);
  let toHigh = (high - origin) * reciprocal(direction);
  let entries = min(toLow, toHigh);
  let exits = max(toLow, toHigh);
  return vec2f(max(max(entries.x, entries.y), max(entries.z, 0)), min(min(exits.x, exits.y), exits.z));
}

// Keeps the part of the span on which dot(plane, (point, 1)) is not negative.
fn clipSpan(span: vec2f, ray: Ray, plane: vec4f) -> vec2f {
  let perDepth = reciprocal(vec3f(dot(plane.xyz, ray.direction))).x;
  let crossing = -dot(plane, vec4f(ray.origin, 1)) * perDepth;
  return select(vec2f(span.x, min(span.y, crossing)), vec2f(max(span.x, crossing), span.y), perDepth > 0);
}
