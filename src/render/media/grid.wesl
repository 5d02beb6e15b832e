// A ray's way through a grid: where it lies, what can be skipped, which object the ray is in, and its samples.
// Each grid of a scene has a copy of this module, beside its own `params`, `options` and so on.
import package::view::{Ray, FAR, pointsOn};
import package::media::{filtering::Points, look::{Look, lookAt}, span::{Stay, Stretch, clipSpan, enterGrid, inView}};
import super::{params::Params, sampling::{Samples, samplesAt}, decode, locator, objects, ticks, options::{CLIP_PLANES, LABELLED, UNEVEN}};

// Copied out of `params` once for the ray, since llvmpipe reloads a uniform at every use.
var<private> span: vec2f;
var<private> line: Ray;
var<private> face: vec3f;
var<private> gridFromView: mat3x3f;
var<private> base: u32;
var<private> unit: f32;
var<private> location: locator::Params;

// Of the stretch that was last opened. The ray is `inside` where it has something to sample.
var<private> stay: Stay;
var<private> look: Look;
var<private> inside: bool;

fn begin(ray: Ray, params: Params) -> vec2f {
  var entered = enterGrid(ray, params.placement);
  for (var plane = 0; plane < CLIP_PLANES; plane++) {
    let kept = clipSpan(entered.span, ray, params.clip[plane]);
    entered.face = select(entered.face, params.clip[plane].xyz, kept.x > entered.span.x);
    entered.span = kept;
  }
  span = select(vec2f(FAR), entered.span, entered.span.x < entered.span.y);
  face = entered.face;
  line = ray;
  gridFromView = entered.gridFromView;
  base = params.base;
  unit = params.unit;
  locator::begin(entered.path, params.location);
  if UNEVEN {
    location = params.location;
    ticks::begin(entered.path, params.ticks);
  }
  objects::begin(ray, params.parts, base);
  if !LABELLED {
    adopt(objects::stayAt(0, 0).look);
  }
  return span;
}

fn adopt(record: u32) {
  look = lookAt(base, record);
  decode::begin(look.curve.whole, look.curve.fraction, look.curve.scale);
}

fn covers(t: f32) -> bool {
  return (t >= span.x) & (t < span.y);
}

// What the locator says holds only as far as its path does.
fn onPath(t: f32, depth: f32) -> f32 {
  return select(depth, min(depth, max(t, ticks::until)), UNEVEN);
}

fn emptyUntil(t: f32) -> f32 {
  if UNEVEN && (covers(t) & (t >= ticks::until)) {
    locator::begin(ticks::pathAt(t), location);
  }
  // The labels go first, so that no brick of values is asked for where no object shows.
  let unlabelled = objects::emptyUntil(t, covers(t));
  let sampled = covers(t) & (unlabelled <= t);
  let within = select(unlabelled, onPath(t, locator::emptyUntil(t, sampled)), sampled);
  let until = select(max(t, span.x), within, covers(t));
  return select(until, FAR, until >= span.y);
}

fn open(t: f32) -> Stretch {
  let located = locator::stretchAt(t);
  if covers(t) {
    stay = objects::stayAt(t, located.step);
  }
  // Record 0 is no look, and its numbers may not be finite.
  if LABELLED && stay.look != 0u {
    adopt(stay.look);
  }
  let shown = stay.look != 0u;
  inside = covers(t) & shown & locator::hasVoxels();
  let within = min(min(stay.end, span.y), select(FAR, onPath(t, located.end), shown));
  return Stretch(select(select(FAR, within, covers(t)), span.x, t < span.x), select(FAR, min(located.step, stay.step), inside));
}

// The gradients are in view space. Their direction is that in which the real values rise.
fn sample(depths: vec4f, withGradients: bool) -> Samples {
  var samples = samplesAt(locator::pointsAt(depths), look.curve.table, withGradients);
  samples.points = pointsOn(line, depths);
  if UNEVEN {
    samples.gradients = ticks::evenGradients(samples.gradients, depths);
  }
  samples.gradients = inView(samples.gradients, gridFromView, sign(decode::positionsPerValue()) * locator::voxelsPerIndex());
  return samples;
}

// In positions of the look's curve, for one unit of the layer's length.
fn magnitudesOf(gradients: Points) -> vec4f {
  let squared = gradients.x * gradients.x + gradients.y * gradients.y + gradients.z * gradients.z;
  return sqrt(squared) * (0.5 * abs(decode::positionsPerValue()) / unit);
}

// In view space, the direction into the present object where the ray enters it. Where it is cut off, it has a flat cap.
fn inwardAt(t: f32) -> vec3f {
  return select(objects::inwardAt(t, stay.id), face, t == span.x);
}
