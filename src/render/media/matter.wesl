// A grid as a medium: direct volume rendering. It is linked once for each grid, as `medium`, and gives
//   begin(ray, params) -> span          the depths between which it lies on the ray;
//   emptyUntil(t) -> depth              t itself, where there may be matter at t;
//   open(t) -> Stretch                  before a run of pieces that starts at t;
//   advance(depths, lengths) -> matter  for the four pieces that end at these depths, the mean on a unit of length.
// A piece begins where the last one ended. The first after a jump has no length, and its matter means nothing.
import package::view::Ray;
import package::media::{look::{CURVE_TEXELS, TINTED, Shade, curveAt, shadeOf}, span::Stretch};
import package::transfer::table::{Edges, EVEN, ODD, edgesNear, meansBetween, valuesAt};
import super::{grid, grid::look, params::Params, sampling::Samples};
import super::options::{BRANCHLESS, UNEVEN, COLORED, LIT, TONED, WEIGHTED, SLICED, GAPS, PREINTEGRATED};

// Of the last four samples. Their last components belong to the front of the next piece.
var<private> lastSamples: Samples;
var<private> lastEdges: Edges;
var<private> lastValues: mat4x4f;
var<private> lastByGradient: mat4x4f;
var<private> lastShade: Shade;
var<private> lastColors: mat4x4f;

fn begin(ray: Ray, params: Params) -> vec2f {
  return grid::begin(ray, params);
}

fn emptyUntil(t: f32) -> f32 {
  return grid::emptyUntil(t);
}

fn open(t: f32) -> Stretch {
  return grid::open(t);
}

fn advance(depths: vec4f, lengths: vec4f) -> mat4x4f {
  var matter = mat4x4f();
  // llvmpipe runs a branch anyway, and would then have to mask all that it changes.
  // What a look by gradient makes of samples outside its object would spoil the next piece within it.
  if grid::inside || (BRANCHLESS && !WEIGHTED && !UNEVEN) {
    matter = matterOf(grid::sample(depths, LIT || WEIGHTED));
  }
  let none = vec4f(0);
  let kept = grid::inside;
  return mat4x4f(select(none, matter[0], kept), select(none, matter[1], kept), select(none, matter[2], kept), select(none, matter[3], kept));
}

// What holds at the four pieces' fronts, given what holds at their backs.
fn fronts(last: vec4f, backs: vec4f) -> vec4f {
  return vec4f(last.w, backs.xyz);
}

fn meanOfEnds(last: vec4f, backs: vec4f) -> vec4f {
  return 0.5 * (fronts(last, backs) + backs);
}

fn scaled(matter: mat4x4f, factors: vec4f) -> mat4x4f {
  return mat4x4f(matter[0] * factors, matter[1] * factors, matter[2] * factors, matter[3] * factors);
}

// At each sample's gradient magnitude: in the first column the place among the look's slices, in the last a weight.
fn byGradient(samples: Samples) -> mat4x4f {
  let curve = curveAt(grid::base, look.gradientCurve);
  return valuesAt(curve.table, (grid::magnitudesOf(samples.gradients) - curve.fraction) * curve.scale);
}

fn preintegrated(samples: Samples) -> mat4x4f {
  let backs = samples.edges;
  let integrals = array(lastEdges.integrals[3], backs.integrals[0], backs.integrals[1], backs.integrals[2]);
  let matter = meansBetween(look.curve.table, Edges(fronts(lastEdges.indices, backs.indices), integrals), backs);
  lastEdges = backs;
  return matter;
}

fn postClassified(samples: Samples) -> mat4x4f {
  let backs = scaled(valuesAt(look.curve.table, samples.positions), vec4f(!samples.gaps));
  let last = lastValues;
  lastValues = backs;
  return mat4x4f(meanOfEnds(last[0], backs[0]), meanOfEnds(last[1], backs[1]), meanOfEnds(last[2], backs[2]), meanOfEnds(last[3], backs[3]));
}

// One piece in one slice of a two-dimensional transfer function.
fn inSlice(slice: u32, front: f32, back: f32) -> vec4f {
  let curve = curveAt(grid::base, look.slicesStart + slice * CURVE_TEXELS);
  let ends = (vec4f(front, back, front, back) - curve.fraction) * curve.scale;
  let others = select(ends, ends.yxwz, PREINTEGRATED);
  let means = transpose(meansBetween(curve.table, edgesNear(curve.table, ends, EVEN), edgesNear(curve.table, others, ODD)));
  return select(0.5 * (means[0] + means[1]), means[0], PREINTEGRATED);
}

fn betweenSlices(front: vec4f, back: vec4f, places: vec4f) -> mat4x4f {
  var pieces = mat4x4f();
  for (var piece = 0; piece < 4; piece++) {
    let slice = u32(places[piece]);
    let lower = inSlice(slice, front[piece], back[piece]);
    pieces[piece] = mix(lower, inSlice(slice + 1u, front[piece], back[piece]), fract(places[piece]));
  }
  return transpose(pieces);
}

// Without sharing edges between pieces. One with an end in a gap has the other end's matter on half of its length.
fn pieceByPiece(samples: Samples, slicePlaces: vec4f) -> mat4x4f {
  let frontGaps = vec4(lastSamples.gaps.w, samples.gaps.xyz);
  let frontPositions = fronts(lastSamples.positions, samples.positions);
  let front = select(frontPositions, samples.positions, frontGaps);
  let back = select(samples.positions, frontPositions, samples.gaps);
  let shares = 0.5 * (vec4f(!frontGaps) + vec4f(!samples.gaps));
  lastSamples = samples;
  if SLICED {
    return scaled(betweenSlices(front, back, slicePlaces), shares);
  }
  let table = look.curve.table;
  return scaled(meansBetween(table, edgesNear(table, front, EVEN), edgesNear(table, back, ODD)), shares);
}

// The matter of four pieces, in the colours of the voxels at their ends.
fn colored(matter: mat4x4f, backs: mat4x4f) -> mat4x4f {
  let last = lastColors;
  lastColors = backs;
  let shares = 1 / meanOfEnds(last[3], backs[3]);
  return mat4x4f(
    matter[0] * meanOfEnds(last[0], backs[0]) * shares,
    matter[1] * meanOfEnds(last[1], backs[1]) * shares,
    matter[2] * meanOfEnds(last[2], backs[2]) * shares,
    matter[3],
  );
}

fn matterOf(samples: Samples) -> mat4x4f {
  var weights = vec4f(look.density * grid::unit);
  var slicePlaces = vec4f(0);
  if WEIGHTED {
    let backs = byGradient(samples);
    slicePlaces = meanOfEnds(lastByGradient[0], backs[0]);
    weights *= meanOfEnds(lastByGradient[3], backs[3]);
    lastByGradient = backs;
  }
  var shade: Shade;
  if LIT {
    shade = shadeOf(look, samples.points, samples.gradients, TONED);
  }
  var matter: mat4x4f;
  if SLICED || (GAPS && PREINTEGRATED) {
    matter = pieceByPiece(samples, slicePlaces);
  } else if PREINTEGRATED {
    matter = preintegrated(samples);
  } else {
    matter = postClassified(samples);
  }
  if COLORED {
    matter = colored(matter, samples.colors);
  }
  let extinction = matter[3] * weights;
  var factors = mat3x4f(weights, weights, weights);
  var added = mat3x4f();
  if LIT {
    let last = lastShade;
    lastShade = shade;
    factors[0] *= meanOfEnds(last.factors[0], shade.factors[0]);
    factors[1] = select(factors[0], weights * meanOfEnds(last.factors[1], shade.factors[1]), TINTED);
    factors[2] = select(factors[0], weights * meanOfEnds(last.factors[2], shade.factors[2]), TINTED);
    added[0] = meanOfEnds(last.added[0], shade.added[0]) * extinction;
    added[1] = select(added[0], meanOfEnds(last.added[1], shade.added[1]) * extinction, TONED || TINTED);
    added[2] = select(added[0], meanOfEnds(last.added[2], shade.added[2]) * extinction, TONED || TINTED);
  }
  return mat4x4f(
    matter[0] * (factors[0] * look.tint.r) + added[0],
    matter[1] * (factors[1] * look.tint.g) + added[1],
    matter[2] * (factors[2] * look.tint.b) + added[2],
    extinction,
  );
}
