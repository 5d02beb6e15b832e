// Values with their gradients, from the records of `voxels/stencils.wesl`. Those hold whole numbers, and so no gaps.
import package::media::filtering::{Cells, Filtered, Points, bilinear, lerpQuads};
import super::{decode::toValues, quads::recordAt};

// A `Record` for each of four samples.
struct Records {
  below: mat4x4f,
  above: mat4x4f,
  besideX: mat4x4f,
  besideY: mat4x4f,
}

fn quadsOf(a: vec4u, b: vec4u, c: vec4u, d: vec4u) -> mat4x4f {
  return transpose(mat4x4f(toValues(a), toValues(b), toValues(c), toValues(d)));
}

// The reads stand together, so that a CPU waits for all of them at once.
fn recordsAt(cells: Cells, z: i32) -> Records {
  let a = recordAt(vec3i(cells.x[0], cells.y[0], cells.z[0] + z));
  let b = recordAt(vec3i(cells.x[1], cells.y[1], cells.z[1] + z));
  let c = recordAt(vec3i(cells.x[2], cells.y[2], cells.z[2] + z));
  let d = recordAt(vec3i(cells.x[3], cells.y[3], cells.z[3] + z));
  return Records(
    quadsOf(a.below, b.below, c.below, d.below),
    quadsOf(a.above, b.above, c.above, d.above),
    quadsOf(a.besideX, b.besideX, c.besideX, d.besideX),
    quadsOf(a.besideY, b.besideY, c.besideY, d.besideY),
  );
}

fn weighted(quad: mat4x4f, weights: mat4x4f) -> vec4f {
  return (quad[0] * weights[0] + quad[1] * weights[1]) + (quad[2] * weights[2] + quad[3] * weights[3]);
}

// The gradients are those of `filtering::gradients`.
fn filtered(cells: Cells, within: Points) -> Filtered {
  let first = recordsAt(cells, 0);
  let second = recordsAt(cells, 1);
  let own = lerpQuads(second.below, first.above, within.z);
  let values = bilinear(own, within);
  let rest = mat2x4f(1 - within.x, 1 - within.y);
  let weights = mat4x4f(rest[0] * rest[1], within.x * rest[1], rest[0] * within.y, within.x * within.y);
  let alongZ = weighted(lerpQuads(first.above - first.below, second.above - second.below, within.z), weights);
  let x = lerpQuads(first.besideX, second.besideX, within.z);
  let alongX = weighted(mat4x4f(own[1] - x[0], x[1] - own[0], own[3] - x[2], x[3] - own[2]), weights);
  let y = lerpQuads(first.besideY, second.besideY, within.z);
  let alongY = weighted(mat4x4f(own[2] - y[0], own[3] - y[1], y[2] - own[0], y[3] - own[1]), weights);
  return Filtered(values, vec4(false), Points(alongX, alongY, alongZ));
}
