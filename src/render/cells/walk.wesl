// The segments of a ray by the method `exact`. The ray enters by a face of the boundary, and walks from each tetrahedron
// to its neighbour until it is out again. Where pieces of the mesh overlap, a walker goes through each.
import package::{cellLinks, composite::states::{recall, remember}, rows::place, status::status, view::FAR};
import package::cells::face::{Face, Segment, Shear, NO_CELL, binOf, cornerAt, crossingOf, faceOf, isMet, listedAt, listedFace, passesLeft, slackAt};
import super::{params::Params, options::{SLOTS, STATE, STEPS, TRIES}};

// At the back of its segment: the face there, and the tetrahedron behind it.
struct Walker {
  segment: Segment,
  points: vec3u,
  ahead: u32,
}

var<private> shear: Shear;
var<private> firstLink: u32;
var<private> number: u32;
var<private> walkers: array<Walker, SLOTS>;
// The walkers that are under way come first.
var<private> count: u32;
// The first walker's face, from `mount` on.
var<private> mounted: Face;

// The search for the next entrance. Faces before `first` are missed or done with, and `at` is the next to test.
var<private> first: u32;
var<private> at: u32;
var<private> end: u32;
// Entrances are in the order of their depths, and then of their texels.
var<private> lastDepth: f32;
var<private> lastTexel: u32;
var<private> nextCrossing: vec2f;
var<private> nextTexel: u32;
var<private> span: vec2f;
// Of the boundary, within the span.
var<private> faces: u32;

fn begin(sheared: Shear, params: Params, within: vec2f) {
  shear = sheared;
  span = within;
  firstLink = params.firstLink;
  number = params.number;
  let bin = binOf(params.number);
  first = bin.x;
  at = bin.x;
  end = select(bin.x, bin.y, span.x < span.y);
  lastDepth = -FAR;
  nextCrossing = vec2f(FAR);
}

// Moves through the tetrahedron ahead, and leaves `face` as the one by which the ray goes out.
fn stepped(walker: Walker, face: ptr<function, Face>) -> Walker {
  let known = (*face).points;
  let links = cellLinks::texel(place(firstLink + walker.ahead));
  let point = links.x ^ known.x ^ known.y ^ known.z;
  let corner = cornerAt(shear, point);
  let left = passesLeft(corner.x * (*face).y - corner.y * (*face).x, vec3u(point), known);
  let turns = left.yz & !left.zx;
  let dropped = vec3(turns, !any(turns));
  let lost = select(select(known.z, known.y, dropped.y), known.x, dropped.x);
  *face = Face(
    select(known, vec3u(point), dropped),
    select((*face).x, vec3f(corner.x), dropped),
    select((*face).y, vec3f(corner.y), dropped),
    select((*face).z, vec3f(corner.z), dropped),
    select((*face).values, vec3f(corner.w), dropped),
  );
  let ahead = walker.segment.cell ^ linkOpposite(links, known, point) ^ linkOpposite(links, (*face).points, lost);
  let front = walker.segment.back;
  let back = crossingOf(shear, *face);
  return Walker(Segment(front, vec2f(max(back.x, front.x), back.y), walker.ahead), (*face).points, ahead);
}

// See `linkRecords`.
fn linkOpposite(links: vec4u, face: vec3u, point: u32) -> u32 {
  let lower = face < vec3u(point);
  let two = (lower.x & lower.y) | (lower.z & (lower.x | lower.y));
  return select(select(links.y, links.z, any(lower)), select(links.w, 0u, all(lower)), two);
}

fn facesFrom(entrance: f32) -> u32 {
  return 2u * u32((entrance > span.x) & (entrance < span.y));
}

// Tests some of the bin's faces, which are in the order of their nearest corners. Gives whether the search is over.
// With `counting` it only counts the entrances that are left.
fn search(counting: bool) -> bool {
  var testsLeft = STEPS;
  if at < end {
    loop {
      let face = listedFace(shear, listedAt(at));
      let crossing = crossingOf(shear, face);
      let open = isMet(face) & ((crossing.x > lastDepth) | ((crossing.x == lastDepth) & (at > lastTexel)));
      if open & (crossing.x < nextCrossing.x) {
        nextCrossing = crossing;
        nextTexel = at;
      }
      faces += select(0u, facesFrom(crossing.x), counting & open);
      first += u32(!open & (first == at));
      let past = min(min(face.z.x, face.z.y), face.z.z) > nextCrossing.x + slackAt(nextCrossing.x);
      at = select(at + 1u, end, past & !counting);
      testsLeft--;
      continuing {
        break if (at >= end) | (testsLeft == 0);
      }
    }
  }
  return at >= end;
}

// Faces that touch may overlap by a rounding error, so an entrance waits a little for the walkers before it to leave.
fn nextEntrance() -> f32 {
  return nextCrossing.x + select(0.0, 2 * slackAt(nextCrossing.x), count > 0u);
}

fn enter() {
  let listed = listedAt(nextTexel);
  let walker = Walker(Segment(nextCrossing, nextCrossing, NO_CELL), listedFace(shear, listed).points, listed.w & NO_CELL);
  if count < SLOTS {
    walkers[slotOf(count)] = walker;
    count++;
  } else {
    // The host draws these rays again with more walkers.
    atomicOr(&status.crowded, 1u << number);
  }
  faces += facesFrom(nextCrossing.x);
  lastDepth = nextCrossing.x;
  lastTexel = nextTexel;
  nextCrossing = vec2f(FAR);
  at = first;
}

// A constant where there is one slot, so that it stays in registers.
fn slotOf(index: u32) -> u32 {
  return select(index, 0u, SLOTS == 1);
}

// Takes a walker some steps towards the depth t. Gives whether it is still under way and short of t.
fn bring(slot: u32, t: f32) -> bool {
  var walker = walkers[slot];
  var face = faceOf(shear, walker.points);
  var stepsLeft = STEPS;
  if (walker.segment.back.x <= t) & (walker.ahead != NO_CELL) {
    loop {
      walker = stepped(walker, &face);
      stepsLeft--;
      continuing {
        break if (walker.segment.back.x > t) | (walker.ahead == NO_CELL) | (stepsLeft == 0);
      }
    }
  }
  let short = walker.segment.back.x <= t;
  let out = short & (walker.ahead == NO_CELL);
  if out {
    count--;
    walker = walkers[slotOf(count)];
  }
  walkers[slot] = walker;
  return short & !out;
}

fn catchUp(t: f32) -> bool {
  var ready = false;
  var triesLeft = TRIES;
  loop {
    var short = false;
    if SLOTS == 1 {
      if count > 0u {
        short = bring(0u, t);
      }
    } else {
      for (var slot = count; slot > 0u; slot--) {
        short |= bring(slot - 1u, t);
      }
    }
    ready = search(false) & !short;
    if ready & (nextEntrance() <= t) {
      enter();
      ready = false;
    }
    triesLeft--;
    continuing {
      break if ready | (triesLeft == 0);
    }
  }
  return ready;
}

fn segmentCount() -> u32 {
  return count;
}

fn segmentAt(index: u32) -> Segment {
  return walkers[slotOf(index)].segment;
}

fn mount() {
  mounted = faceOf(shear, walkers[0].points);
}

fn hasMore() -> bool {
  return walkers[0].ahead != NO_CELL;
}

fn step() {
  var face = mounted;
  walkers[0] = stepped(walkers[0], &face);
  mounted = face;
}

fn settle(t: f32, afresh: bool) -> bool {
  at = select(at, first, afresh);
  return search(true);
}

fn isMisordered() -> bool {
  return false;
}

// See `stateTexels` in cell-medium.ts.
fn suspend() {
  remember(STATE, vec4u(first, at, lastTexel, nextTexel));
  remember(STATE + 1u, vec4u(bitcast<vec3u>(vec3f(nextCrossing, lastDepth)), faces));
  for (var slot = 0u; slot < SLOTS; slot++) {
    let walker = walkers[slotOf(slot)];
    remember(STATE + 2u + 3u * slot, bitcast<vec4u>(vec4f(walker.segment.front, walker.segment.back)));
    remember(STATE + 3u + 3u * slot, vec4u(walker.points, walker.ahead));
    remember(STATE + 4u + 3u * slot, vec4u(walker.segment.cell, count, 0u, 0u));
  }
}

fn resume() {
  let texels = recall(STATE);
  let crossings = recall(STATE + 1u);
  first = texels.x;
  at = texels.y;
  lastTexel = texels.z;
  nextTexel = texels.w;
  nextCrossing = bitcast<vec2f>(crossings.xy);
  lastDepth = bitcast<f32>(crossings.z);
  faces = crossings.w;
  for (var slot = 0u; slot < SLOTS; slot++) {
    let ends = bitcast<vec4f>(recall(STATE + 2u + 3u * slot));
    let back = recall(STATE + 3u + 3u * slot);
    let rest = recall(STATE + 4u + 3u * slot);
    walkers[slotOf(slot)] = Walker(Segment(ends.xy, ends.zw, rest.x), back.xyz, back.w);
    count = rest.y;
  }
}
