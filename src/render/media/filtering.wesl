// Interpolation by hand, in float32. Samplers filter with 8-bit weights, or not at all on wide formats.
// A quad is the voxels (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1) of one slice.

// What a NaN voxel decodes to: far below any other value, and yet safe to compute with.
const GAP = -1e30;

fn isGap(value: f32) -> bool {
  return value < -1e15;
}

fn bilinear(quad: vec4f, within: vec2f) -> f32 {
  let row = quad.xy + within.y * (quad.zw - quad.xy);
  return row.x + within.x * (row.y - row.x);
}

struct Filtered {
  value: f32,
  // Twice the gradient in index space.
  gradient: vec3f,
  // Of the cell's eight voxels.
  least: f32,
}

// Of the 4×4 voxels in four quads, the middle ones.
fn middle(quads: mat4x4f) -> vec4f {
  return vec4f(quads[0].w, quads[1].z, quads[2].y, quads[3].x);
}

// The value, and central differences one voxel each way, from the four slices around a point.
fn gradientOf(below: vec4f, lower: mat4x4f, upper: mat4x4f, above: vec4f, within: vec3f) -> Filtered {
  let slice = lower + (upper - lower) * within.z;
  let cell = middle(slice);
  let alongX = vec4f(cell.y - slice[0].z, slice[1].w - cell.x, cell.w - slice[2].x, slice[3].y - cell.z);
  let alongY = vec4f(cell.z - slice[0].y, cell.w - slice[1].x, slice[2].w - cell.x, slice[3].z - cell.y);
  let atLower = middle(upper) - below;
  let alongZ = atLower + within.z * ((above - middle(lower)) - atLower);
  let gradient = vec3f(bilinear(alongX, within.xy), bilinear(alongY, within.xy), bilinear(alongZ, within.xy));
  let least = min(middle(lower), middle(upper));
  return Filtered(bilinear(cell, within.xy), gradient, min(min(least.x, least.y), min(least.z, least.w)));
}
