// The colours of a grid's own voxels. Like grid.wesl, it is linked once for each grid.
import package::media::filtering::{Cells, Points};
import super::quads::quad;

// Each voxel's colour counts by its value, so that empty ones do not darken an edge (Wittenbrink and others 1998).
fn weighted(stored: vec4u, shares: vec4f) -> vec4f {
  let weights = shares * (vec4f(stored >> vec4u(24)) + 1e-3);
  let byte = vec4u(255);
  let sums = vec3f(
    dot(weights, vec4f(stored & byte)),
    dot(weights, vec4f((stored >> vec4u(8)) & byte)),
    dot(weights, vec4f((stored >> vec4u(16)) & byte)),
  );
  return vec4f(sums / 255, dot(weights, vec4f(1)));
}

fn colorIn(cell: vec3i, within: vec3f) -> vec4f {
  let shares = vec4f(1 - within.x, within.x, 1 - within.x, within.x) * vec4f(vec2f(1 - within.y), vec2f(within.y));
  return weighted(quad(cell), shares * (1 - within.z)) + weighted(quad(cell + vec3i(0, 0, 1)), shares * within.z);
}

// For four points: red, green and blue, each times the last column, which is never 0.
fn colorsAt(cells: Cells, within: Points) -> mat4x4f {
  return transpose(mat4x4f(
    colorIn(vec3i(cells.x[0], cells.y[0], cells.z[0]), vec3f(within.x[0], within.y[0], within.z[0])),
    colorIn(vec3i(cells.x[1], cells.y[1], cells.z[1]), vec3f(within.x[1], within.y[1], within.z[1])),
    colorIn(vec3i(cells.x[2], cells.y[2], cells.z[2]), vec3f(within.x[2], within.y[2], within.z[2])),
    colorIn(vec3i(cells.x[3], cells.y[3], cells.z[3]), vec3f(within.x[3], within.y[3], within.z[3])),
  ));
}
