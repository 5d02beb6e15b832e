// View space has the eye at its origin, x to the right, y up, and z along the view. A point's depth is its z.
// Its unit is a power of two that brings every depth of the scene below 1.

// Beyond every depth.
const FAR = 1e30;

struct View {
  // Ray (x, y) of the page passes through corner + (x + 0.5, y + 0.5) * pitch, at depth 1.
  corner: vec2f,
  pitch: vec2f,
  clipScale: vec2f,
  clipShift: vec2f,
  background: vec3f,
  // 1 for a perspective camera, 0 for an orthographic one.
  perspective: f32,
  // The rays being drawn. They are numbered row by row within this tile.
  tileOrigin: vec2u,
  tileSize: vec2u,
  antialias: u32,
}

var<uniform> view: View;

// The point at depth t is origin + t * direction.
struct Ray {
  origin: vec3f,
  direction: vec3f,
}

// All that is needed to find a ray, in one vector: the corner, the pitch along x, and `perspective`.
fn lens() -> vec4f {
  return vec4f(view.corner, view.pitch.x, view.perspective);
}

fn rayThrough(optics: vec4f, pagePosition: vec2f) -> Ray {
  let screen = optics.xy + pagePosition * vec2f(optics.z, -optics.z);
  let slope = screen * optics.w;
  return Ray(vec3f(screen - slope, 0), vec3f(slope, 1));
}

// The points at four depths, a coordinate to a column.
fn pointsOn(ray: Ray, depths: vec4f) -> mat3x4f {
  return mat3x4f(ray.origin.x + depths * ray.direction.x, ray.origin.y + depths * ray.direction.y, depths);
}

// Clip-space z is half of w, which leaves no near or far plane. Fragments carry their own depth.
fn toClip(point: vec3f) -> vec4f {
  let w = select(1.0, point.z, view.perspective > 0);
  return vec4f(point.xy * view.clipScale + w * view.clipShift, 0.5 * w, w);
}

// The ray at (x, y) of the page has the number x + y * numbering().x - numbering().y in its tile.
fn numbering() -> vec2u {
  return vec2u(view.tileSize.x, view.tileOrigin.y * view.tileSize.x + view.tileOrigin.x);
}
