// Where a convex medium lies on a ray. Its faces are events of the ray like any surface; they need no list,
// since they follow from the ray alone.
import package::view::{Ray, FAR};

// What holds from some depth up to the next face of a medium.
struct Stretch {
  end: f32,
  // The longest piece, in depth.
  step: f32,
}

fn shorter(a: Stretch, b: Stretch) -> Stretch {
  return Stretch(min(a.end, b.end), min(a.step, b.step));
}

// A ray that misses has the span (FAR, FAR), and one that starts inside has no front face.
fn facesOf(span: vec2f) -> u32 {
  return select(0u, 1u + u32(span.x > 0), span.x < FAR);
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
