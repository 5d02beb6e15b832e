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

// A ray's stay in one object: its id, the record of its look (0 if it is not drawn), and the longest piece in it.
struct Stay {
  id: u32,
  look: u32,
  end: f32,
  step: f32,
}

// Where a grid lies. In the padded grid, voxel i is at i + 3.
struct Placement {
  gridFromView: array<vec4f, 3>,
  low: vec3f,
  high: vec3f,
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

struct Entered {
  span: vec2f,
  // In view space, across the face through which the ray enters.
  face: vec3f,
  path: GridPath,
  gridFromView: mat3x3f,
}

fn enterGrid(ray: Ray, placement: Placement) -> Entered {
  let rows = placement.gridFromView;
  let transposed = mat3x3f(rows[0].xyz, rows[1].xyz, rows[2].xyz);
  let eye = ray.origin * transposed + vec3f(rows[0].w, rows[1].w, rows[2].w);
  let direction = ray.direction * transposed;
  let span = boxSpan(eye, direction, placement.low, placement.high);
  let start = select(0.0, span.x, span.x < span.y);
  let path = GridPath(start, eye + start * direction, direction, inverseSqrt(dot(ray.direction, ray.direction)));
  let entries = (select(placement.high, placement.low, direction > vec3f(0)) - eye) * reciprocal(direction);
  let face = transposed * (vec3f(entries == vec3f(max(max(entries.x, entries.y), entries.z))) * sign(direction));
  return Entered(span, face, path, transpose(transposed));
}

// Takes gradients from a texture's voxels to view space.
fn inView(gradients: Points, gridFromView: mat3x3f, voxelsPerIndex: vec3f) -> Points {
  let fromView = mat3x3f(gridFromView[0] * voxelsPerIndex, gridFromView[1] * voxelsPerIndex, gridFromView[2] * voxelsPerIndex);
  let turned = mat3x4f(gradients.x, gradients.y, gradients.z) * fromView;
  return Points(turned[0], turned[1], turned[2]);
}
