// A grid as a medium. Each grid of a scene has a copy of this module, beside its own `params`, `quads` and `options`.
// A medium's module gives
//   begin(ray, params) -> span  the depths between which it lies on the ray;
//   emptyUntil(t) -> depth      t itself, where there may be matter at t;
//   open(t) -> Stretch          before a run of pieces that starts at t;
//   advance(depths) -> matter   for the four pieces that end at these depths, the mean on a unit of length.
//                               The first piece begins where the last call ended.
import package::{view::{Ray, FAR}, shading::{facingOf, lighting}};
import package::media::{span::{Stretch, clipSpan, boxSpan}, skip::{Blocks, enterBlocks, skipFrom}};
import package::media::filtering::{bilinear, gradientOf, isGap};
import package::transfer::table::{Edge, Table, edgeNear, meanBetween, valueAt};
import super::{params::Params, quads::quad, decode, options::{LIT, GAPS, PREINTEGRATED, CLIP_PLANES}};

// Copied out of `params` once for the ray, since llvmpipe reloads a uniform at every use.
struct Path {
  span: vec2f,
  // In the padded grid, at the start of the span.
  origin: vec3f,
  direction: vec3f,
  step: f32,
  phong: vec3f,
  viewFromGradient: mat3x3f,
  table: Table,
  blocks: Blocks,
}

struct Sample {
  position: f32,
  lighting: vec2f,
  gap: bool,
}

var<private> path: Path;
var<private> inside: bool;
var<private> front: Sample;
var<private> frontEdge: Edge;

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
  let blocks = enterBlocks(origin, direction, params.blocksPerVoxel, params.blocks, params.skipStart);
  let step = params.step * inverseSqrt(dot(ray.direction, ray.direction));
  // Only a gradient's direction counts, so the matrix is brought to a size that cannot overflow.
  let viewFromGradient = transposed * (1 / length(rows[0].xyz));
  var table = params.table;
  table.below *= params.density;
  table.above *= params.density;
  table.quantum *= params.density;
  path = Path(span, origin, direction, step, params.phong, viewFromGradient, table, blocks);
  decode::begin(params.whole.x, params.fraction, params.scale);
  return span;
}

fn emptyUntil(t: f32) -> f32 {
  let skipped = skipFrom(path.blocks, t - path.span.x);
  let until = select(select(t, max(t, path.span.x + skipped), skipped > 0), path.span.x, t < path.span.x);
  return select(until, FAR, until >= path.span.y);
}

fn open(t: f32) -> Stretch {
  inside = (t >= path.span.x) & (t < path.span.y);
  let face = select(select(FAR, path.span.y, inside), path.span.x, t < path.span.x);
  return Stretch(face, select(FAR, path.step, inside));
}

fn sampleAt(t: f32) -> Sample {
  let point = path.origin + (t - path.span.x) * path.direction;
  let corner = floor(point);
  let within = point - corner;
  let cell = vec3i(corner);
  var value: f32;
  var light = vec2f(1, 0);
  var gap = false;
  if LIT {
    // The four quads around the cell's own hold its corners and their neighbours within the slice.
    let lower = mat4x4f(quad(cell + vec3i(-1, -1, 0)), quad(cell + vec3i(1, -1, 0)), quad(cell + vec3i(-1, 1, 0)), quad(cell + vec3i(1, 1, 0)));
    let upper = mat4x4f(quad(cell + vec3i(-1, -1, 1)), quad(cell + vec3i(1, -1, 1)), quad(cell + vec3i(-1, 1, 1)), quad(cell + vec3i(1, 1, 1)));
    let found = gradientOf(quad(cell - vec3i(0, 0, 1)), lower, upper, quad(cell + vec3i(0, 0, 2)), within);
    value = found.value;
    gap = GAPS && isGap(found.least);
    let usable = !GAPS || !isGap(-dot(abs(found.gradient), vec3f(1)));
    light = lighting(path.phong, facingOf(path.viewFromGradient * select(vec3f(0), found.gradient, usable)));
  } else {
    let lower = quad(cell);
    let upper = quad(cell + vec3i(0, 0, 1));
    value = bilinear(lower + within.z * (upper - lower), within.xy);
    let least = min(lower, upper);
    gap = GAPS && isGap(min(min(least.x, least.y), min(least.z, least.w)));
  }
  return Sample(decode::toPosition(value), light, gap);
}

fn matterOf(a: Sample, b: Sample, aEdge: Edge, bEdge: Edge) -> vec4f {
  var matter: vec4f;
  if PREINTEGRATED && !(GAPS && (a.gap | b.gap)) {
    matter = meanBetween(path.table, aEdge, bEdge);
  } else {
    matter = 0.5 * (f32(!a.gap) * valueAt(path.table, a.position) + f32(!b.gap) * valueAt(path.table, b.position));
  }
  if LIT {
    let light = 0.5 * (a.lighting + b.lighting);
    matter = vec4f(matter.rgb * light.x + matter.a * light.y, matter.a);
  }
  return matter;
}

// Four pieces go through each stage together. One alone would leave a CPU waiting on each read in turn.
fn advance(depths: vec4f) -> mat4x4f {
  var matter = mat4x4f();
  if inside {
    let a = sampleAt(depths.x);
    let b = sampleAt(depths.y);
    let c = sampleAt(depths.z);
    let d = sampleAt(depths.w);
    let aEdge = edgeNear(path.table, a.position, true);
    let bEdge = edgeNear(path.table, b.position, false);
    let cEdge = edgeNear(path.table, c.position, true);
    let dEdge = edgeNear(path.table, d.position, false);
    matter = mat4x4f(
      matterOf(front, a, frontEdge, aEdge),
      matterOf(a, b, aEdge, bEdge),
      matterOf(b, c, bEdge, cEdge),
      matterOf(c, d, cEdge, dEdge),
    );
    front = d;
    frontEdge = dEdge;
  }
  return matter;
}
