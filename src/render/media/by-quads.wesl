// Values, with or without their gradients, from any module of `quads`.
import package::media::filtering::{Cells, Filtered, Patch, Points, Stencil, bilinear, hasGap, lerpQuads, middle, sobel, withGradients};
import super::{decode::toValues, quads::quad, options::SOBEL};

fn quadsAt(cells: Cells, x: i32, y: i32, z: i32) -> mat4x4f {
  let at = Cells(cells.x + x, cells.y + y, cells.z + z);
  return transpose(mat4x4f(
    toValues(quad(vec3i(at.x[0], at.y[0], at.z[0]))),
    toValues(quad(vec3i(at.x[1], at.y[1], at.z[1]))),
    toValues(quad(vec3i(at.x[2], at.y[2], at.z[2]))),
    toValues(quad(vec3i(at.x[3], at.y[3], at.z[3]))),
  ));
}

fn patchAt(cells: Cells, z: i32) -> Patch {
  return Patch(quadsAt(cells, -1, -1, z), quadsAt(cells, 1, -1, z), quadsAt(cells, -1, 1, z), quadsAt(cells, 1, 1, z));
}

fn between(lower: mat4x4f, upper: mat4x4f, within: Points) -> Filtered {
  return Filtered(bilinear(lerpQuads(lower, upper, within.z), within), hasGap(lower, upper), Points());
}

fn valuesIn(cells: Cells, within: Points) -> Filtered {
  return between(quadsAt(cells, 0, 0, 0), quadsAt(cells, 0, 0, 1), within);
}

fn besideX(around: Patch) -> mat4x4f {
  return mat4x4f(around.lowLeft[2], around.lowRight[3], around.highLeft[0], around.highRight[1]);
}

fn besideY(around: Patch) -> mat4x4f {
  return mat4x4f(around.lowLeft[1], around.lowRight[0], around.highLeft[3], around.highRight[2]);
}

fn filtered(cells: Cells, within: Points) -> Filtered {
  let lower = patchAt(cells, 0);
  let upper = patchAt(cells, 1);
  if SOBEL {
    var found = between(middle(lower), middle(upper), within);
    found.gradients = sobel(patchAt(cells, -1), lower, upper, patchAt(cells, 2), within);
    return found;
  }
  return withGradients(
    Stencil(
      quadsAt(cells, 0, 0, -1), middle(lower), middle(upper), quadsAt(cells, 0, 0, 2),
      array(besideX(lower), besideX(upper)), array(besideY(lower), besideY(upper)),
    ),
    within,
  );
}
