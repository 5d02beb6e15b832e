// The voxels around four samples, from the records of `voxels/stencils.wesl`.
import package::media::filtering::{Cells, Stencil};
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

fn stencilAt(cells: Cells) -> Stencil {
  let first = recordsAt(cells, 0);
  let second = recordsAt(cells, 1);
  let besideX = array(first.besideX, second.besideX);
  return Stencil(first.below, second.below, first.above, second.above, besideX, array(first.besideY, second.besideY));
}
