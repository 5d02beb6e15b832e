// Reads one grid at four points. Like grid.wesl, it is linked once for each grid.
import package::media::filtering::{Points, Stencil, bilinear, cellsOf, gradientsOf, hasGap, isGap, lerpQuads, withinCells};
import package::transfer::table::{BY_TURNS, Edges, Table, edgesNear};
import super::{byQuads::{quadsAt, sobelAt}, coloring::colorsAt, decode::toPositions, stencils::stencilAt};
import super::options::{COLORED, GAPS, SOBEL};

struct Samples {
  // In the transfer function's table.
  positions: vec4f,
  edges: Edges,
  // Whether a NaN is among the eight voxels.
  gaps: vec4<bool>,
  // In index space; only where they were asked for.
  gradients: Points,
  // In view space, a coordinate to a column.
  points: mat3x4f,
  // Only of a colour volume, as `colorsAt` gives them.
  colors: mat4x4f,
}

fn samplesAt(points: Points, table: Table, withGradients: bool) -> Samples {
  let within = withinCells(points);
  let cells = cellsOf(points);
  var stencil: Stencil;
  if withGradients && !SOBEL {
    stencil = stencilAt(cells);
  } else {
    stencil.lower = quadsAt(cells, 0, 0, 0);
    stencil.upper = quadsAt(cells, 0, 0, 1);
  }
  var samples: Samples;
  samples.positions = toPositions(bilinear(lerpQuads(stencil.lower, stencil.upper, within.z), within));
  // The table is read first, so that a CPU has the gradients to work on while it waits for that.
  samples.edges = edgesNear(table, samples.positions, BY_TURNS);
  if withGradients && SOBEL {
    samples.gradients = sobelAt(cells, within);
  } else if withGradients {
    samples.gradients = gradientsOf(stencil, within);
  }
  if COLORED {
    samples.colors = colorsAt(cells, within);
  }
  if GAPS {
    samples.gaps = hasGap(stencil.lower, stencil.upper);
    // Beside a NaN, the gradient counts as vanishing.
    let along = samples.gradients;
    let kept = vec4f(!isGap(abs(along.x) + abs(along.y) + abs(along.z)));
    samples.gradients = Points(along.x * kept, along.y * kept, along.z * kept);
  }
  return samples;
}
