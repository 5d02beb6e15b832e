// Smooth normals for an object's boundary. It is linked once for each label volume.
import super::quads::quad;

// A bell three voxels wide on either side, and its slope.
fn bell(offsets: vec2f) -> vec2f {
  let rest = max(1 - offsets * offsets / 9, vec2f(0));
  return rest * rest;
}

fn bellSlope(offsets: vec2f) -> vec2f {
  return offsets * max(1 - offsets * offsets / 9, vec2f(0));
}

// The gradient of the object's indicator, blurred over 6×6×6 voxels so that it shows no steps. Zero deep inside.
fn indicatorGradient(point: vec3f, stored: u32) -> vec3f {
  let cell = floor(point);
  var own = vec3f(0);
  var all = vec3f(0);
  var weights = vec2f(0);
  var index = vec3i(-2);
  loop {
    let offset = cell + vec3f(index) - point;
    let x = offset.x + vec2f(0, 1);
    let y = offset.y + vec2f(0, 1);
    let across = bell(x).xyxy;
    let down = bell(y).xxyy;
    let deep = bell(offset.zz).x;
    let slopes = mat3x4f(bellSlope(x).xyxy * down * deep, across * bellSlope(y).xxyy * deep, across * down * bellSlope(offset.zz).x);
    let members = vec4f(quad(vec3i(cell) + index) == vec4u(stored));
    own += members * slopes;
    all += vec4f(1) * slopes;
    weights += vec2f(dot(members, across * down), dot(vec4f(1), across * down)) * deep;
    continuing {
      index = select(index + vec3i(2, 0, 0), select(vec3i(-2, index.y + 2, index.z), vec3i(-2, -2, index.z + 1), index.y == 2), index.x == 2);
      break if index.z == 4;
    }
  }
  // The sampled slopes do not quite add up to zero, which would tilt a flat face.
  let gradient = own - all * (weights.x / weights.y);
  return select(vec3f(0), gradient, dot(gradient, gradient) > 1e-6);
}
