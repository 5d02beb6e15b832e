// Reads one grid at four points. Like grid.wesl, it is linked once for each grid.
import package::media::filtering::{Filtered, Points, cellsOf, isGap, withinCells};
import super::{byQuads::valuesIn, coloring::colorsAt, decode::toPositions, gradientFilter::filtered, options::{COLORED, GAPS}};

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

fn samplesAt(points: Points, withGradients: bool) -> Samples {
  let within = withinCells(points);
  let cells = cellsOf(points);
  var samples: Samples;
  var found: Filtered;
  if withGradients {
    found = filtered(cells, within);
  } else {
    found = valuesIn(cells, within);
  }
  samples.positions = toPositions(found.values);
  samples.gradients = found.gradients;
  if COLORED {
    samples.colors = colorsAt(cells, within);
  }
  if GAPS {
    samples.gaps = found.gaps;
    // Beside a NaN, the gradient counts as vanishing.
    let along = found.gradients;
    let kept = vec4f(!isGap(abs(along.x) + abs(along.y) + abs(along.z)));
    samples.gradients = Points(along.x * kept, along.y * kept, along.z * kept);
  }
  return samples;
}
