// The segments of a ray by the method `havs` (Callahan and others, section 3.2). Faces come nearly sorted, and a k-buffer
// finishes the order. Each ray draws its own fragments from its bin, so no two invocations ever write one buffer.
// Holes are told by counting the boundary's faces, which holds in any order.
import package::{composite::states::{recall, remember}, view::FAR};
import package::cells::face::{Segment, Shear, FROM_OUTSIDE, NO_CELL, binOf, crossingOf, isMet, listedAt, listedFace, slackAt};
import super::{params::Params, options::{STATE, STEPS, TRIES}};

// See `stateTexels` in cell-medium.ts. The k-buffer itself is a sorted ring after the rest of the ray's state.
const RING = STATE + 5u;

struct Fragment {
  // Its depth, moved by a rounding error so that of two faces that touch, the one that leads out comes first.
  key: f32,
  crossing: vec2f,
  word: u32,
}

var<private> shear: Shear;
var<private> span: vec2f;
var<private> k: u32;
var<private> at: u32;
var<private> end: u32;

// The back of the segment is the k-buffer's nearest entry, and the ring holds the others.
var<private> segment: Segment;
var<private> head: u32;
var<private> size: u32;
// The pieces of the mesh that hold the segment, and that hold what follows it; and the tetrahedron there.
var<private> inside: i32;
var<private> insideAhead: i32;
var<private> ahead: u32;

// A fragment on its way into the ring, which has a gap at this place for it.
var<private> incoming: Fragment;
var<private> gap: u32;
var<private> inserting: bool;

var<private> misordered: bool;
var<private> faces: u32;

fn begin(sheared: Shear, params: Params, within: vec2f) {
  shear = sheared;
  span = within;
  k = params.k;
  let bin = binOf(params.number);
  at = bin.x;
  end = select(bin.x, bin.y, span.x < span.y);
  segment = Segment(vec2f(-FAR), vec2f(-FAR), 0u);
}

// 1 into the mesh, -1 out of it, and 0 within.
fn wayThrough(word: u32) -> i32 {
  return i32(word >= FROM_OUTSIDE) - i32((word & NO_CELL) == NO_CELL);
}

// Tests faces until one is met, which becomes `incoming`.
fn draw() -> bool {
  var met = false;
  var testsLeft = STEPS;
  loop {
    let listed = listedAt(at);
    let face = listedFace(shear, listed);
    let crossing = crossingOf(shear, face);
    incoming = Fragment(crossing.x + f32(wayThrough(listed.w)) * slackAt(crossing.x), crossing, listed.w);
    met = isMet(face);
    at++;
    testsLeft--;
    continuing {
      break if met | (at >= end) | (testsLeft == 0);
    }
  }
  faces += u32(met & (wayThrough(incoming.word) != 0) & (incoming.key > span.x) & (incoming.key < span.y));
  return met;
}

fn comesBefore(depth: f32) -> bool {
  return incoming.crossing.x < depth - slackAt(depth);
}

fn ringAt(index: u32) -> u32 {
  return RING + head + index - select(0u, k + 1u, head + index > k);
}

fn packed(fragment: Fragment) -> vec4u {
  return vec4u(bitcast<vec3u>(vec3f(fragment.key, fragment.crossing)), fragment.word);
}

fn unpacked(words: vec4u) -> Fragment {
  return Fragment(bitcast<f32>(words.x), bitcast<vec2f>(words.yz), words.w);
}

fn insert() {
  var shiftsLeft = STEPS;
  loop {
    let before = recall(ringAt(max(gap, 1u) - 1u));
    inserting = (gap > 0u) & (unpacked(before).key > incoming.key);
    remember(ringAt(gap), select(packed(incoming), before, inserting));
    gap -= u32(inserting);
    shiftsLeft--;
    continuing {
      break if !inserting | (shiftsLeft == 0);
    }
  }
  size += u32(!inserting);
}

// The two nearest entries make the next segment, and the nearer one goes.
fn emit() {
  let next = unpacked(recall(ringAt(0u)));
  head = select(head + 1u, 0u, head == k);
  size--;
  let front = segment.back;
  segment = Segment(front, vec2f(max(next.crossing.x, front.x), next.crossing.y), ahead);
  inside = insideAhead;
  insideAhead += wayThrough(next.word);
  ahead = select(next.word & NO_CELL, ahead, wayThrough(next.word) < 0);
  // One stream cannot tell apart the faces of pieces that overlap.
  misordered |= (inside > 1) & (segment.back.x > max(front.x + 4 * slackAt(front.x), span.x)) & (front.x < span.y);
}

fn step() {
  // Until the first entry has gone, the ring holds the nearest too.
  let full = k + u32(segment.back.x == -FAR);
  if !inserting & (size < full) & (at < end) {
    let met = draw();
    let late = met & comesBefore(segment.back.x);
    misordered |= late & (segment.back.x > span.x);
    insideAhead += select(0, wayThrough(incoming.word), late);
    inserting = met & !late;
    gap = size;
  }
  if inserting {
    insert();
  }
  if !inserting & (size > 0u) & ((size >= full) | (at >= end)) {
    emit();
  }
}

fn hasMore() -> bool {
  return inserting | (size > 0u) | (at < end);
}

fn catchUp(t: f32) -> bool {
  for (var tries = 0; (tries < TRIES) & (segment.back.x <= t) & hasMore(); tries++) {
    step();
  }
  let ended = (segment.back.x <= t) & !hasMore();
  inside = select(inside, 0, ended);
  segment.back.x = select(segment.back.x, FAR, ended);
  return segment.back.x > t;
}

fn nextEntrance() -> f32 {
  return select(segment.back.x, FAR, inside > 0);
}

fn segmentCount() -> u32 {
  return u32(inside > 0);
}

fn segmentAt(index: u32) -> Segment {
  return segment;
}

fn mount() {}

// A ray that has ended must still see the rest of its fragments, since one may belong before what it has drawn.
fn settle(t: f32, afresh: bool) -> bool {
  if at < end {
    let drawn = select(min(t, span.y), segment.back.x, (inside > 0) & (t > segment.front.x));
    let met = draw();
    misordered |= met & comesBefore(drawn) & (drawn > span.x);
  }
  return at >= end;
}

fn isMisordered() -> bool {
  return misordered;
}

fn suspend() {
  remember(STATE, bitcast<vec4u>(vec4f(segment.front, segment.back)));
  remember(STATE + 1u, packed(incoming));
  remember(STATE + 2u, vec4u(segment.cell, ahead, bitcast<vec2u>(vec2i(inside, insideAhead))));
  remember(STATE + 3u, vec4u(at, head, size, gap));
  remember(STATE + 4u, vec4u(u32(inserting), u32(misordered), faces, 0u));
}

fn resume() {
  let ends = bitcast<vec4f>(recall(STATE));
  let cells = recall(STATE + 2u);
  let places = recall(STATE + 3u);
  let rest = recall(STATE + 4u);
  segment = Segment(ends.xy, ends.zw, cells.x);
  incoming = unpacked(recall(STATE + 1u));
  ahead = cells.y;
  inside = bitcast<i32>(cells.z);
  insideAhead = bitcast<i32>(cells.w);
  at = places.x;
  head = places.y;
  size = places.z;
  gap = places.w;
  inserting = rest.x != 0u;
  misordered = rest.y != 0u;
  faces = rest.z;
}
