// The voxels around four samples, from any module of `quads`.
import package::media::filtering::{Cells, Patch, Points, Stencil, middle, sobel};
import super::{decode::toValues, quads::quad};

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

fn besideX(around: Patch) -> mat4x4f {
  return mat4x4f(around.lowLeft[2], around.lowRight[3], around.highLeft[0], around.highRight[1]);
}

fn besideY(around: Patch) -> mat4x4f {
  return mat4x4f(around.lowLeft[1], around.lowRight[0], around.highLeft[3], around.highRight[2]);
}

fn stencilAt(cells: Cells) -> Stencil {
  let lower = patchAt(cells, 0);
  let upper = patchAt(cells, 1);
  return Stencil(
    quadsAt(cells, 0, 0, -1), middle(lower), middle(upper), quadsAt(cells, 0, 0, 2),
    array(besideX(lower), besideX(upper)), array(besideY(lower), besideY(upper)),
  );
}

fn sobelAt(cells: Cells, within: Points) -> Points {
  return sobel(patchAt(cells, -1), patchAt(cells, 0), patchAt(cells, 1), patchAt(cells, 2), within);
}
