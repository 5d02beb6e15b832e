// Interpolation by hand, in float32. Samplers filter with 8-bit weights, or not at all on wide formats.
//
// Everything here works on four samples at once, one in each component of a vector. A lone sample is one long chain
// of dependent steps, and a CPU runs four interleaved chains three times as fast.
// A quad is the voxels (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1) of a slice, as the columns of a matrix.

struct Points {
  x: vec4f,
  y: vec4f,
  z: vec4f,
}

struct Cells {
  x: vec4i,
  y: vec4i,
  z: vec4i,
}

// The 4×4 voxels of a slice around a quad.
struct Patch {
  lowLeft: mat4x4f,
  lowRight: mat4x4f,
  highLeft: mat4x4f,
  highRight: mat4x4f,
}

// The 32 voxels that a value and its gradient draw on.
struct Stencil {
  // A quad in each of four slices.
  below: mat4x4f,
  lower: mat4x4f,
  upper: mat4x4f,
  above: mat4x4f,
  // Beside each voxel of the lower and of the upper quad, away from the others.
  besideX: array<mat4x4f, 2>,
  besideY: array<mat4x4f, 2>,
}

fn cellsOf(points: Points) -> Cells {
  return Cells(vec4i(floor(points.x)), vec4i(floor(points.y)), vec4i(floor(points.z)));
}

fn withinCells(points: Points) -> Points {
  return Points(points.x - floor(points.x), points.y - floor(points.y), points.z - floor(points.z));
}

// What a NaN voxel decodes to: far beyond any other value, and yet safe to compute with.
const GAP = -1e30;

fn isGap(values: vec4f) -> vec4<bool> {
  return abs(values) > vec4f(1e15);
}

fn hasGap(lower: mat4x4f, upper: mat4x4f) -> vec4<bool> {
  return isGap(min(min(min(lower[0], lower[1]), min(lower[2], lower[3])), min(min(upper[0], upper[1]), min(upper[2], upper[3]))));
}

// Unlike `mix`, it gives exactly a where b equals a, so that a uniform region has no gradient.
fn lerp(a: vec4f, b: vec4f, share: vec4f) -> vec4f {
  return fma(share, b - a, a);
}

fn lerpQuads(a: mat4x4f, b: mat4x4f, share: vec4f) -> mat4x4f {
  return mat4x4f(lerp(a[0], b[0], share), lerp(a[1], b[1], share), lerp(a[2], b[2], share), lerp(a[3], b[3], share));
}

fn bilinear(quad: mat4x4f, within: Points) -> vec4f {
  return lerp(lerp(quad[0], quad[2], within.y), lerp(quad[1], quad[3], within.y), within.x);
}

fn middle(around: Patch) -> mat4x4f {
  return mat4x4f(around.lowLeft[3], around.lowRight[2], around.highLeft[1], around.highRight[0]);
}

fn weighted(quad: mat4x4f, weights: mat4x4f) -> vec4f {
  return (quad[0] * weights[0] + quad[1] * weights[1]) + (quad[2] * weights[2] + quad[3] * weights[3]);
}

// Central differences one voxel each way, in index space and not halved.
fn gradientsOf(stencil: Stencil, within: Points) -> Points {
  let own = lerpQuads(stencil.lower, stencil.upper, within.z);
  let rest = mat2x4f(1 - within.x, 1 - within.y);
  let weights = mat4x4f(rest[0] * rest[1], within.x * rest[1], rest[0] * within.y, within.x * within.y);
  let alongZ = weighted(lerpQuads(stencil.upper - stencil.below, stencil.above - stencil.lower, within.z), weights);
  let x = lerpQuads(stencil.besideX[0], stencil.besideX[1], within.z);
  let alongX = weighted(mat4x4f(own[1] - x[0], x[1] - own[0], own[3] - x[2], x[3] - own[2]), weights);
  let y = lerpQuads(stencil.besideY[0], stencil.besideY[1], within.z);
  let alongY = weighted(mat4x4f(own[2] - y[0], own[3] - y[1], y[2] - own[0], y[3] - own[1]), weights);
  return Points(alongX, alongY, alongZ);
}

// Along one axis of four voxels, interpolated between the middle two: the mean by 1, 2, 1, and the difference.
fn smoothed(a: vec4f, b: vec4f, c: vec4f, d: vec4f, share: vec4f) -> vec4f {
  return 0.25 * lerp(a + 2 * b + c, b + 2 * c + d, share);
}

fn differenced(a: vec4f, b: vec4f, c: vec4f, d: vec4f, share: vec4f) -> vec4f {
  return lerp(c - a, d - b, share);
}

// For two rows of a patch: each one's mean, and then each one's difference.
fn alongRows(left: mat4x4f, right: mat4x4f, share: vec4f) -> mat4x4f {
  return mat4x4f(
    smoothed(left[0], left[1], right[0], right[1], share),
    smoothed(left[2], left[3], right[2], right[3], share),
    differenced(left[0], left[1], right[0], right[1], share),
    differenced(left[2], left[3], right[2], right[3], share),
  );
}

// Sobel's differences along x and y in one slice, and in z the slice's mean.
fn sobelInSlice(around: Patch, within: Points) -> Points {
  let low = alongRows(around.lowLeft, around.lowRight, within.x);
  let high = alongRows(around.highLeft, around.highRight, within.x);
  return Points(
    smoothed(low[2], low[3], high[2], high[3], within.y),
    differenced(low[0], low[1], high[0], high[1], within.y),
    smoothed(low[0], low[1], high[0], high[1], within.y),
  );
}

// The 3×3×3 Sobel operator, on the same scale as `gradientsOf`.
fn sobel(below: Patch, lower: Patch, upper: Patch, above: Patch, within: Points) -> Points {
  let a = sobelInSlice(below, within);
  let b = sobelInSlice(lower, within);
  let c = sobelInSlice(upper, within);
  let d = sobelInSlice(above, within);
  return Points(smoothed(a.x, b.x, c.x, d.x, within.z), smoothed(a.y, b.y, c.y, d.y, within.z), differenced(a.z, b.z, c.z, d.z, within.z));
}
