// The plane on which shadows fall, in view space: its unit normal, which faces the eye, and its offset.
import package::view::Ray;

struct Ground {
  plane: vec4f,
  // Of the shadows. A negative red stands for the lines' own colours. Their opacity is in a.
  color: vec4f,
  // How far above the plane they are composited, so that a surface in the plane lies behind them.
  lift: f32,
  @align(16) key: u32,
}

var<uniform> ground: Ground;

// Negative where the ray misses the plane.
fn depthOfPlane(ray: Ray, plane: vec4f) -> f32 {
  let approach = -dot(plane.xyz, ray.direction);
  return select(-1, dot(plane, vec4f(ray.origin, 1)) / approach, abs(approach) > 1e-12);
}
