// A ray's way through a grid whose axes are unevenly spaced. Between two planes of voxels its indices are still linear
// in depth, so it is walked as one straight path after another, and nothing is resampled.
import package::{rows::place, tables, view::FAR};
import package::media::{filtering::Points, span::{GridPath, reciprocal}};
import super::options::{UNEVEN_X, UNEVEN_Y, UNEVEN_Z};

struct Params {
  // Along each axis: the texel at which the cells' records start, and the voxels. See ticks.ts.
  @size(16) starts: vec3u,
  @size(16) voxels: vec3u,
}

// A ray between two planes of one axis.
struct Leg {
  entry: f32,
  exit: f32,
  // Its place in the padded grid is `first + (even − low) · slope`.
  first: f32,
  low: f32,
  slope: f32,
  // How much a central difference spans at the two planes, as a share of what it would on an even axis.
  spans: vec2f,
}

const PADDING = 3.0;
const EVEN = Leg(-FAR, FAR, 0, 0, 1, vec2f(1));

var<private> even: GridPath;
var<private> params: Params;
var<private> legs: array<Leg, 3>;
// The depth up to which the last path holds.
var<private> until: f32;

fn begin(inEvenGrid: GridPath, given: Params) {
  even = inEvenGrid;
  params = given;
  legs = array(EVEN, EVEN, EVEN);
  until = -1;
}

// Planes are compared by their depths, so that a ray which stops on one is sure to go on behind it.
fn legAt(t: f32, origin: f32, perIndex: f32, start: u32, voxels: u32) -> Leg {
  let rising = perIndex > 0;
  var low = 0u;
  var high = voxels;
  loop {
    let middle = (low + high + 1u) >> 1u;
    let plane = bitcast<f32>(tables::texel(place(start + middle)).x);
    let isAbove = (even.start + (plane - origin) * perIndex <= t) == rising;
    low = select(low, middle, isAbove);
    high = select(middle - 1u, high, isAbove);
    continuing {
      break if low >= high;
    }
  }
  let cell = bitcast<vec4f>(tables::texel(place(start + low)));
  let walls = select(even.start + (cell.xy - origin) * perIndex, vec2f(-FAR, FAR) * sign(perIndex), vec2(low == 0u, low == voxels));
  return Leg(min(walls.x, walls.y), max(walls.x, walls.y), f32(low) + (PADDING - 1), cell.x, 1 / (cell.y - cell.x), cell.zw);
}

fn pathAt(t: f32) -> GridPath {
  let perIndex = reciprocal(even.direction);
  if UNEVEN_X {
    legs[0] = legAt(t, even.origin.x, perIndex.x, params.starts.x, params.voxels.x);
  }
  if UNEVEN_Y {
    legs[1] = legAt(t, even.origin.y, perIndex.y, params.starts.y, params.voxels.y);
  }
  if UNEVEN_Z {
    legs[2] = legAt(t, even.origin.z, perIndex.z, params.starts.z, params.voxels.z);
  }
  until = max(min(min(legs[0].exit, legs[1].exit), legs[2].exit), t * (1 + 2e-7));
  let start = max(max(legs[0].entry, legs[1].entry), max(legs[2].entry, even.start));
  let slope = vec3f(legs[0].slope, legs[1].slope, legs[2].slope);
  let within = even.origin + (start - even.start) * even.direction - vec3f(legs[0].low, legs[1].low, legs[2].low);
  let origin = vec3f(legs[0].first, legs[1].first, legs[2].first) + within * slope;
  return GridPath(start, origin, even.direction * slope, even.depthPerLength);
}

fn spansOn(leg: Leg, places: vec4f) -> vec4f {
  return mix(leg.spans.xxxx, leg.spans.yyyy, saturate((places - leg.low) * leg.slope));
}

// Takes central differences to those of an even grid, which makes them exact for a linear field.
fn evenGradients(gradients: Points, depths: vec4f) -> Points {
  let along = depths - even.start;
  return Points(
    gradients.x / spansOn(legs[0], even.origin.x + along * even.direction.x),
    gradients.y / spansOn(legs[1], even.origin.y + along * even.direction.y),
    gradients.z / spansOn(legs[2], even.origin.z + along * even.direction.z),
  );
}
