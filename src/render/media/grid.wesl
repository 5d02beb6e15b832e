// A grid as a medium. Each grid of a scene has a copy of this module, beside its own `params`, `options` and so on.
// A medium's module gives
//   begin(ray, params) -> span  the depths between which it lies on the ray;
//   emptyUntil(t) -> depth      t itself, where there may be matter at t;
//   open(t) -> Stretch          before a run of pieces that starts at t;
//   advance(depths) -> matter   for the four pieces that end at these depths, the mean on a unit of length.
//                               The first piece begins where the last call ended.
import package::{view::{Ray, FAR}, shading::{Lighting, facingOf, lighting}};
import package::media::span::{GridPath, Stretch, boxSpan, clipSpan};
import package::media::filtering::Points;
import package::transfer::table::{Edges, Table, EVEN, ODD, edgesNear, meansBetween, valuesAt};
import super::{params::Params, sampling::{Samples, samplesAt}, decode, locator, options::{LIT, GAPS, PREINTEGRATED, CLIP_PLANES}};

// Copied out of `params` once for the ray, since llvmpipe reloads a uniform at every use.
struct Path {
  span: vec2f,
  phong: vec3f,
  // Up to a factor. Its transpose takes gradients to view space.
  gridFromView: mat3x3f,
  table: Table,
}

var<private> path: Path;
var<private> inside: bool;
// Of the last call to `advance`. Their last components belong to the front of the next piece.
var<private> lastSamples: Samples;
var<private> lastEdges: Edges;
var<private> lastValues: mat4x4f;
var<private> lastLighting: Lighting;

fn begin(ray: Ray, params: Params) -> vec2f {
  let rows = params.gridFromView;
  let transposed = mat3x3f(rows[0].xyz, rows[1].xyz, rows[2].xyz);
  let eye = ray.origin * transposed + vec3f(rows[0].w, rows[1].w, rows[2].w);
  let direction = ray.direction * transposed;
  var span = boxSpan(eye, direction, params.low, params.high);
  for (var plane = 0; plane < CLIP_PLANES; plane++) {
    span = clipSpan(span, ray, params.clip[plane]);
  }
  span = select(vec2f(FAR), span, span.x < span.y);
  let origin = eye + select(0.0, span.x, span.x < FAR) * direction;
  locator::begin(GridPath(span.x, origin, direction, inverseSqrt(dot(ray.direction, ray.direction))), params.location);
  // Only a gradient's direction counts, so the matrix is brought to a size that cannot overflow.
  let gridFromView = transpose(transposed) * (1 / length(rows[0].xyz));
  var table = params.table;
  table.below *= params.density;
  table.above *= params.density;
  table.quantum *= params.density;
  path = Path(span, params.phong, gridFromView, table);
  decode::begin(params.whole.x, params.fraction, params.scale);
  return span;
}

fn covers(t: f32) -> bool {
  return (t >= path.span.x) & (t < path.span.y);
}

fn emptyUntil(t: f32) -> f32 {
  let until = select(max(t, path.span.x), locator::emptyUntil(t, covers(t)), covers(t));
  return select(until, FAR, until >= path.span.y);
}

fn open(t: f32) -> Stretch {
  let located = locator::stretchAt(t);
  inside = covers(t) & locator::hasVoxels();
  let end = select(select(FAR, min(located.end, path.span.y), covers(t)), path.span.x, t < path.span.x);
  return Stretch(end, select(FAR, located.step, inside));
}

// What holds at the four pieces' fronts, given what holds at their backs.
fn fronts(last: vec4f, backs: vec4f) -> vec4f {
  return vec4f(last.w, backs.xyz);
}

fn scaled(matter: mat4x4f, factors: vec4f) -> mat4x4f {
  return mat4x4f(matter[0] * factors, matter[1] * factors, matter[2] * factors, matter[3] * factors);
}

fn preintegrated(samples: Samples) -> mat4x4f {
  let backs = edgesNear(path.table, samples.positions, vec4f(1, 0, 1, 0));
  let integrals = array(lastEdges.integrals[3], backs.integrals[0], backs.integrals[1], backs.integrals[2]);
  let matter = meansBetween(path.table, Edges(fronts(lastEdges.indices, backs.indices), integrals), backs);
  lastEdges = backs;
  return matter;
}

// A piece with one end in a gap has the other end's matter on half of its length.
fn preintegratedWithGaps(samples: Samples) -> mat4x4f {
  let frontGaps = vec4(lastSamples.gaps.w, samples.gaps.xyz);
  let frontPositions = fronts(lastSamples.positions, samples.positions);
  let a = edgesNear(path.table, select(frontPositions, samples.positions, frontGaps), EVEN);
  let b = edgesNear(path.table, select(samples.positions, frontPositions, samples.gaps), ODD);
  lastSamples = samples;
  return scaled(meansBetween(path.table, a, b), 0.5 * (vec4f(!frontGaps) + vec4f(!samples.gaps)));
}

fn postClassified(samples: Samples) -> mat4x4f {
  let backs = scaled(valuesAt(path.table, samples.positions), vec4f(!samples.gaps));
  let last = lastValues;
  lastValues = backs;
  return 0.5 * (backs + mat4x4f(fronts(last[0], backs[0]), fronts(last[1], backs[1]), fronts(last[2], backs[2]), fronts(last[3], backs[3])));
}

fn lit(matter: mat4x4f, gradients: Points) -> mat4x4f {
  let perIndex = locator::voxelsPerIndex();
  let inView = mat3x4f(gradients.x * perIndex.x, gradients.y * perIndex.y, gradients.z * perIndex.z) * path.gridFromView;
  let backs = lighting(0.5 * path.phong, facingOf(inView[0], inView[1], inView[2]));
  let factor = fronts(lastLighting.factor, backs.factor) + backs.factor;
  let highlight = (fronts(lastLighting.highlight, backs.highlight) + backs.highlight) * matter[3];
  lastLighting = backs;
  return mat4x4f(matter[0] * factor + highlight, matter[1] * factor + highlight, matter[2] * factor + highlight, matter[3]);
}

fn advance(depths: vec4f) -> mat4x4f {
  var matter = mat4x4f();
  if inside {
    let samples = samplesAt(locator::pointsAt(depths));
    if !PREINTEGRATED {
      matter = postClassified(samples);
    } else if GAPS {
      matter = preintegratedWithGaps(samples);
    } else {
      matter = preintegrated(samples);
    }
    if LIT {
      matter = lit(matter, samples.gradients);
    }
  }
  return matter;
}
