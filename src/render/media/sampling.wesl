// Reads one grid at four points. Like grid.wesl, it is linked once for each grid.
import package::media::filtering::{Cells, Patch, Points, bilinear, cellsOf, gradients, hasGap, isGap, lerpQuads, middle, sobel, withinCells};
import super::{coloring::colorsAt, decode::{toPositions, toValues}, quads::quad, options::{COLORED, GAPS, SOBEL}};

struct Samples {
  // In the transfer function's table.
  positions: vec4f,
  // Whether a NaN is among the eight voxels.
  gaps: vec4<bool>,
  // In index space; only where they were asked for.
  gradients: Points,
  // In view space, a coordinate to a column.
  points: mat3x4f,
  // Only of a colour volume, as `colorsAt` gives them.
  colors: mat4x4f,
}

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

fn samplesAt(points: Points, withGradients: bool) -> Samples {
  let within = withinCells(points);
  let cells = cellsOf(points);
  var samples: Samples;
  var lower: mat4x4f;
  var upper: mat4x4f;
  if withGradients {
    let lowerPatch = patchAt(cells, 0);
    let upperPatch = patchAt(cells, 1);
    lower = middle(lowerPatch);
    upper = middle(upperPatch);
    if SOBEL {
      samples.gradients = sobel(patchAt(cells, -1), lowerPatch, upperPatch, patchAt(cells, 2), within);
    } else {
      samples.gradients = gradients(quadsAt(cells, 0, 0, -1), lowerPatch, upperPatch, quadsAt(cells, 0, 0, 2), within);
    }
  } else {
    lower = quadsAt(cells, 0, 0, 0);
    upper = quadsAt(cells, 0, 0, 1);
  }
  samples.positions = toPositions(bilinear(lerpQuads(lower, upper, within.z), within));
  if COLORED {
    samples.colors = colorsAt(cells, within);
  }
  if GAPS {
    samples.gaps = hasGap(lower, upper);
    // Beside a NaN, the gradient counts as vanishing.
    let found = samples.gradients;
    let kept = vec4f(!isGap(abs(found.x) + abs(found.y) + abs(found.z)));
    samples.gradients = Points(found.x * kept, found.y * kept, found.z * kept);
  }
  return samples;
}
