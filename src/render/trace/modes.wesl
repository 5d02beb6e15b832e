// The modes that give surfaces, as a medium for trace/main.wesl. It is linked beside a copy of grid.wesl.
import package::view::{Ray, FAR, pointsOn};
import package::composite::light::{absorb, isOpaque};
import package::media::{filtering::Points, look::{CONTOUR, DVR, ISO, MIP, SURFACE, shadeOf}, span::Stretch};
import package::trace::runs::{Hit, OVER, complement, endRay, enterObject, firstKey, give, runs};
import package::transfer::table::valuesAt;
import super::{grid, grid::look, matter::{byGradient, matterOf}, params::Params, sampling::Samples};
import super::options::{COLORED, HAS_CONTOUR, HAS_DVR, HAS_ISO, HAS_MIP, HAS_SURFACE, LIT, TONED, WEIGHTED};
import constants::COMBINE;

const LOOKS_BEHIND = HAS_MIP || HAS_CONTOUR || COMBINE != OVER;
// Runs of direct rendering are the compositor's, unless they must meet other runs first.
const INTEGRATES = HAS_DVR && COMBINE != OVER;

var<private> direction: vec3f;
// The last sample's position.
var<private> lastOffset: f32;

fn begin(ray: Ray, params: Params) -> vec2f {
  firstKey = params.firstKey;
  direction = normalize(ray.direction);
  return grid::begin(ray, params);
}

fn emptyUntil(t: f32) -> f32 {
  let hidden = isOpaque(vec4f(1 - runs.opacity));
  return select(grid::emptyUntil(t), FAR, hidden);
}

fn open(t: f32) -> Stretch {
  return grid::open(t);
}

fn finish() {
  endRay();
}

// The transfer function's colour and opacity at one position.
fn colorAt(position: f32) -> vec4f {
  let matter = transpose(valuesAt(look.curve.table, vec4f(position)))[0];
  return vec4f(look.tint * matter.rgb / max(matter.a, 1e-30), select(1 - exp(-matter.a), matter.a, matter.a < 1e-3));
}

// Times the colour of a colour volume's own voxels, at one of the samples.
fn tinted(color: vec4f, samples: Samples, at: i32) -> vec4f {
  if COLORED {
    let own = transpose(samples.colors)[at];
    return vec4f(color.rgb * own.rgb / own.a, color.a);
  }
  return color;
}

fn lit(color: vec4f, depth: f32, gradients: Points) -> vec4f {
  let shade = shadeOf(look, pointsOn(grid::line, vec4f(depth)), gradients, TONED);
  return vec4f(color.rgb * transpose(shade.factors)[0] + transpose(shade.added)[0], color.a);
}

// Of equal heights the nearest counts.
fn climb(heights: vec4f, depths: vec4f, samples: Samples) {
  let positions = samples.positions;
  let top = max(max(heights.x, heights.y), max(heights.z, heights.w));
  let at = select(select(select(3, 2, heights.z == top), 1, heights.y == top), 0, heights.x == top);
  if top > runs.peakHeight {
    var color = tinted(colorAt(positions[at]), samples, at);
    color.a = select(color.a, top, look.curve.mode == CONTOUR);
    runs.peakHeight = top;
    runs.peak = Hit(color, depths[at], positions[at]);
  }
}

// Hadwiger and others 2003, equation 2: g(|∇|) · (1 − |v·n|)^8.
fn contours(samples: Samples) -> vec4f {
  let found = samples.gradients;
  let squared = found.x * found.x + found.y * found.y + found.z * found.z;
  let along = abs(found.x * direction.x + found.y * direction.y + found.z * direction.z);
  let grazing = select(vec4f(0), 1 - along * inverseSqrt(squared), squared > vec4f(1e-30));
  let fourth = (grazing * grazing) * (grazing * grazing);
  return byGradient(samples)[3] * fourth * fourth;
}

// `offsets` are the two ends' positions; an isosurface lies at position 0. A secant step, and one more from there.
fn crossIso(ends: vec2f, offsets: vec2f) {
  let guess = mix(ends.x, ends.y, saturate(offsets.x / (offsets.x - offsets.y)));
  let samples = grid::sample(vec4f(guess), LIT || WEIGHTED);
  let offset = samples.positions.x;
  let other = select(vec2f(ends.x, offsets.x), vec2f(ends.y, offsets.y), (offset >= 0) == (offsets.x >= 0));
  let depth = mix(guess, other.x, saturate(select(offset / (offset - other.y), 0, offset == other.y)));
  var color = lit(tinted(colorAt(0), samples, 0), depth, samples.gradients);
  if WEIGHTED {
    color.a *= byGradient(samples)[3].x;
  }
  give(Hit(color, depth, 0));
}

// `joined` tells that the last sample lay just where these pieces begin, in the same object.
fn findCrossings(samples: Samples, depths: vec4f, start: f32, joined: bool) {
  let offsets = samples.positions;
  let sides = select(select(vec4f(-1), vec4f(1), offsets >= vec4f(0)), vec4f(0), samples.gaps);
  let frontSides = vec4f(select(0, runs.lastSide, joined), sides.xyz);
  // Where the first piece has no length, only the side of its front is known.
  let frontOffsets = vec4f(select(lastOffset, frontSides.x, depths.x == start), offsets.xyz);
  let frontDepths = vec4f(start, depths.xyz);
  var pending = dot(vec4u(frontSides * sides < vec4f(0)), vec4u(1, 2, 4, 8));
  if pending != 0u {
    loop {
      let piece = countTrailingZeros(pending) & 3u;
      crossIso(vec2f(frontDepths[piece], depths[piece]), vec2f(frontOffsets[piece], offsets[piece]));
      pending &= pending - 1u;
      continuing {
        break if pending == 0u;
      }
    }
  }
  runs.lastSide = sides.w;
  lastOffset = offsets.w;
}

// For picking, a run of direct rendering is met at its first sample that has any opacity.
fn meetMatter(samples: Samples, depths: vec4f) {
  let filled = (valuesAt(look.curve.table, samples.positions)[3] > vec4f(0)) & !samples.gaps;
  let at = select(select(select(3, 2, filled.z), 1, filled.y), 0, filled.x);
  if any(filled) & (runs.peak.color.a == 0) {
    runs.peak = Hit(vec4f(0.5), depths[at], samples.positions[at]);
  }
}

fn advance(depths: vec4f, lengths: vec4f) -> mat4x4f {
  if grid::inside {
    let start = select(runs.lastDepth, depths.x, lengths.x == 0);
    // Rounding may leave a sliver between two stretches, which is no gap in an object.
    let joined = !enterObject(grid::stay.id, start) & (start <= runs.lastDepth * (1 + 1e-6));
    let mode = look.curve.mode;
    let samples = grid::sample(depths, HAS_CONTOUR || (INTEGRATES && (LIT || WEIGHTED)));
    if HAS_SURFACE && ((mode == SURFACE) & !joined & (start > 0)) {
      let inward = grid::inwardAt(start);
      give(Hit(lit(tinted(colorAt(samples.positions.x), samples, 0), start, Points(inward.xxxx, inward.yyyy, inward.zzzz)), start, samples.positions.x));
    }
    if HAS_ISO && mode == ISO {
      findCrossings(samples, depths, start, joined);
    }
    if (HAS_MIP || HAS_CONTOUR) && ((mode == MIP) | (mode == CONTOUR)) {
      var heights = samples.positions;
      if HAS_CONTOUR && mode == CONTOUR {
        heights = contours(samples);
      }
      climb(select(heights, vec4f(-3e38), samples.gaps), depths, samples);
    }
    if INTEGRATES && mode == DVR {
      runs.own = complement(absorb(complement(runs.own), matterOf(samples), lengths));
    }
    @if(picking) if mode == DVR {
      meetMatter(samples, depths);
    }
    runs.lastDepth = depths.w;
  }
  return mat4x4f();
}
