// Draws thin tubes without the rasteriser: each invocation takes one segment, and goes through the rays around it.
import package::{view::view, visitor};
import package::surfaces::{impostor::{Footprint, footprintOf}, tubes::impostorToVisit};

struct Scanning {
  // The places in `indices`, in segments.
  first: u32,
  end: u32,
  // A segment that may take more rays is left to the rasteriser.
  @align(16) mostRays: f32,
}

struct Remainder {
  segments: atomic<u32>,
  indices: array<array<u32, 6>>,
}

var<uniform> scanning: Scanning;
// Six for each segment, as the rasteriser takes them.
var<storage> indices: array<u32>;
var<storage, read_write> remainder: Remainder;

// The rays around a segment, at whole coordinates. x is the page's axis along which the segment is longer.
struct Band {
  isSteep: bool,
  // The middle line is y = offset + slope · x.
  offset: f32,
  slope: f32,
  halfHeight: f32,
  // Within the tile.
  low: vec2f,
  high: vec2f,
  // At least as many as it has, also outside the tile.
  rays: f32,
}

fn turned(point: vec2f, isSteep: bool) -> vec2f {
  return select(point, point.yx, isSteep);
}

fn bandAround(footprint: Footprint) -> Band {
  let onPage = mat2x2f((footprint.first - view.corner) / view.pitch - 0.5, (footprint.second - view.corner) / view.pitch - 0.5);
  let span = abs(onPage[1] - onPage[0]);
  let isSteep = span.y > span.x;
  let first = turned(onPage[0], isSteep);
  let second = turned(onPage[1], isSteep);
  let reach = footprint.reach / view.pitch.x;
  let slope = select(0, (second.y - first.y) / (second.x - first.x), abs(second.x - first.x) > 1e-6);
  let halfHeight = reach * sqrt(1 + slope * slope);
  return Band(
    isSteep, first.y - slope * first.x, slope, halfHeight,
    ceil(max(min(first, second) - reach, turned(vec2f(view.tileOrigin), isSteep))),
    floor(min(max(first, second) + reach, turned(vec2f(view.tileOrigin + view.tileSize) - 1, isSteep))),
    (abs(second.x - first.x) + 2 * reach + 1) * (2 * halfHeight + 1),
  );
}

// The first and the last y. Beside a tube that is thinner than a ray, there may be none.
fn columnAt(band: Band, x: f32) -> vec2f {
  let middle = band.offset + band.slope * x;
  return vec2f(max(ceil(middle - band.halfHeight), band.low.y), min(floor(middle + band.halfHeight), band.high.y));
}

fn handOn(vertex: u32) {
  remainder.indices[atomicAdd(&remainder.segments, 1u)] = array(vertex, vertex + 1u, vertex + 2u, vertex + 2u, vertex + 1u, vertex + 3u);
}

@compute @workgroup_size(64)
fn scanSegment(@builtin(global_invocation_id) id: vec3u) {
  let listed = scanning.first + id.x;
  let vertex = indices[6u * min(listed, scanning.end - 1u)];
  var impostor = impostorToVisit(vertex);
  let radius = impostor.finish.w;
  let footprint = footprintOf(impostor.start, impostor.start + impostor.own.w * impostor.own.xyz, radius);
  let band = bandAround(footprint);
  let shows = (listed < scanning.end) & (radius > 0) & (footprint.isEverywhere | (footprint.isAhead & all(band.low <= band.high)));
  let isScanned = shows & !footprint.isEverywhere & (band.rays <= scanning.mostRays);
  if shows & !isScanned {
    handOn(vertex);
  }

  // One loop for rows and columns, so that lanes wait for each other only at its end.
  var x = band.low.x;
  var column = columnAt(band, x);
  loop {
    impostor.position = vec4f(turned(vec2f(x, column.x), band.isSteep) + 0.5, 0, 1);
    if isScanned & (column.x <= column.y) {
      visitor::visit(impostor);
    }
    let isDone = column.x >= column.y;
    x += f32(isDone);
    column = select(column + vec2f(1, 0), columnAt(band, x), isDone);
    continuing {
      break if !isScanned | (x > band.high.x);
    }
  }
}
