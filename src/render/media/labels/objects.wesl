// The objects of a label volume along a ray (Hadwiger and others 2003, sections 3 and 4). A boundary is an event like
// a medium's face: the ray looks ahead for it, and the integral is cut there, so no piece has two transfer functions.
import package::{hashing::{homesOf, valueIn}, view::{Ray, FAR}};
import package::media::{filtering::Points, look::{floatsAt, wordsAt}, labels::votes::{marginOf, winnersOf}};
import package::media::span::{GridPath, Placement, Stay, clipSpan, enterGrid, inView};
import super::labels::{locator, normals::indicatorGradient, voting::{crossingShare, votesAt}};
import super::options::OBJECTS_CLIPPED;

// Groups of four samples in one look ahead. They span a little less than the pieces of one burst of the march.
const GROUPS = 2;
const STEPS_AHEAD = 4.0 * GROUPS - 1.01;
const LOOK_TEXELS = 10u;
// In the table of objects, for one that is listed and not drawn.
const HIDDEN = 0xffffffffu;

struct Params {
  placement: Placement,
  // The table from ids to records: where it starts, and its shift.
  table: vec2u,
  // The records that all other ids take by turns: where they start, and how many there are, if any.
  others: vec2u,
  // An id is its stored number plus this.
  idOffset: u32,
  // Whether id 0 is drawn, which is the id outside the labels' grid too.
  zeroShows: u32,
  @align(16) location: locator::Params,
}

var<private> params: Params;
var<private> base: u32;
var<private> span: vec2f;
var<private> path: GridPath;
var<private> gridFromView: mat3x3f;
// The latest face or plane that may cut an object off: its depth in w, and its normal in view space.
var<private> cap: vec4f;
var<private> hiddenUntil: f32;
// The last look ahead, and the object beyond the boundary at its end, if it found one.
var<private> ahead: Stay;
var<private> beyond: u32;
var<private> endsAtBoundary: bool;

fn begin(ray: Ray, given: Params, start: u32) {
  params = given;
  base = start;
  let entered = enterGrid(ray, given.placement);
  span = select(vec2f(FAR), entered.span, entered.span.x < entered.span.y);
  cap = vec4f(entered.face, span.x);
  path = entered.path;
  gridFromView = entered.gridFromView;
  locator::begin(path, given.location);
}

fn covers(t: f32) -> bool {
  return (t >= span.x) & (t < span.y);
}

fn nextFace(t: f32) -> f32 {
  return select(select(FAR, span.y, covers(t)), span.x, t < span.x);
}

fn emptyUntil(t: f32, inside: bool) -> f32 {
  let within = min(locator::emptyUntil(t, inside & covers(t)), span.y);
  hiddenUntil = select(select(nextFace(t), t, params.zeroShows != 0u), within, covers(t));
  return hiddenUntil;
}

// 0 for an object that is not drawn.
fn recordOf(id: u32) -> u32 {
  let homes = base + params.table.x + homesOf(id, params.table.y);
  let listed = valueIn(wordsAt(homes.x), wordsAt(homes.y), id);
  // The number of other records is a power of two.
  let other = select(0u, params.others.x + LOOK_TEXELS * (id & (params.others.y - 1u)), params.others.y > 0u);
  return select(select(listed, other, listed == 0u), 0u, listed == HIDDEN);
}

fn firstOf(values: vec4f, chosen: vec4<bool>) -> f32 {
  return select(select(select(values.w, values.z, chosen.z), values.y, chosen.y), values.x, chosen.x);
}

// Samples the labels from t on, until one differs. The boundary is where the object's lead over its strongest rival
// falls to nothing.
fn lookAhead(t: f32, step: f32, limit: f32) {
  let known = endsAtBoundary & (t == ahead.end);
  var stored = beyond;
  var end = min(t + STEPS_AHEAD * step, limit);
  var lastDepth = t;
  var lastMargin = 0.0;
  var group = 0;
  loop {
    let depths = min(t + step * (vec4f(0, 1, 2, 3) + f32(4 * group)), vec4f(end));
    let votes = votesAt(locator::pointsAt(depths));
    let winners = winnersOf(votes);
    stored = select(stored, winners.x, (group == 0) & !known);
    let margins = marginOf(votes, stored);
    // At a boundary that was just found, the sample may still lie a little short of it.
    let lost = (margins < vec4f(-1e-6)) & (depths > vec4f(t));
    endsAtBoundary = any(lost);
    let bracket = vec2f(firstOf(vec4f(lastDepth, depths.xyz), lost), firstOf(depths, lost));
    let leads = vec2f(max(firstOf(vec4f(lastMargin, margins.xyz), lost), 0), firstOf(margins, lost));
    let crossing = mix(bracket.x, bracket.y, crossingShare(locator::pointsAt(bracket.xyxy), leads));
    end = select(end, clamp(crossing, min(t + step / 64, end), end), endsAtBoundary);
    beyond = select(select(select(winners.w, winners.z, lost.z), winners.y, lost.y), winners.x, lost.x);
    lastDepth = depths.w;
    lastMargin = margins.w;
    group++;
    continuing {
      break if endsAtBoundary | (group == GROUPS);
    }
  }
  ahead = Stay(stored + params.idOffset, 0u, max(end, t * (1 + 2e-7)), step);
}

// An object's planes are in the labels' padded grid, where they do not depend on the camera.
fn clipped(whole: Stay, t: f32) -> Stay {
  let planes = wordsAt(base + whole.look + LOOK_TEXELS - 1u).xy;
  var kept = vec2f(-FAR, FAR);
  for (var plane = 0u; plane < select(0u, planes.y, whole.look != 0u); plane++) {
    let row = floatsAt(base + planes.x + plane);
    let narrower = clipSpan(kept, Ray(path.origin, path.direction), row);
    cap = select(cap, vec4f(row.xyz * gridFromView, t), narrower.x + path.start == t);
    kept = narrower;
  }
  kept += path.start;
  let shows = (t >= kept.x) & (t < kept.y);
  let change = select(select(FAR, kept.y, shows), kept.x, t < kept.x);
  return Stay(whole.id, select(0u, whole.look, shows), min(whole.end, change), whole.step);
}

fn stayAt(t: f32, longestStep: f32) -> Stay {
  let located = locator::stretchAt(t);
  let limit = min(located.end, span.y);
  let sampled = covers(t) & (t >= hiddenUntil) & (t < limit) & locator::hasVoxels();
  // It looks afresh each time, so that a ray that waited for a brick samples just where one that did not does.
  if sampled {
    lookAhead(t, clamp(min(longestStep, located.step), t * 2e-7, 1), limit);
  }
  var stay = Stay(0u, 0u, select(nextFace(t), max(limit, hiddenUntil), covers(t)), FAR);
  if sampled {
    stay = ahead;
  }
  stay.look = select(0u, recordOf(stay.id), sampled | !covers(t));
  if OBJECTS_CLIPPED {
    stay = clipped(stay, t);
  }
  return stay;
}

fn inwardAt(t: f32, id: u32) -> vec3f {
  let points = locator::pointsAt(vec4f(t));
  let gradient = indicatorGradient(vec3f(points.x.x, points.y.x, points.z.x), id - params.idOffset);
  let turned = inView(Points(gradient.xxxx, gradient.yyyy, gradient.zzzz), gridFromView, locator::voxelsPerIndex());
  return select(select(vec3f(0), vec3f(turned.x.x, turned.y.x, turned.z.x), covers(t)), cap.xyz, t == cap.w);
}
