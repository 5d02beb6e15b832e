// Tubes, as one impostor for each segment. A segment gives a fragment where the ray enters its capsule, unless that
// point lies within another segment of the same line. tube-data.ts lays out the points.
import package::lines::{avoid::{Avoidance, avoidanceAt, avoided}, importance::{markAt, fadeOf}, moment::{partDuring, pointAlong}};
import package::{points, paints, parcels, rivals, rows::place, abuffer::fragment::Fragment, view::{lens, rayThrough}};
import package::surfaces::capsule::{Segment, enterCapsule, gain, segmentTo, squaredDistance};
import package::surfaces::{deliver::destination, impostor::{NOWHERE, impostorCorner}};
import package::surfaces::surface::{finish, shade, surface, toView};

const JOINS_PREVIOUS = 1u;
const JOINS_NEXT = 2u;

struct Tubes {
  // From the paint of a segment's start to that of its end.
  toEnd: u32,
  // The times between which tubes are drawn.
  @align(16) during: vec2f,
  exponent: f32,
}

@if(painted || marked || timed) var<uniform> tubes: Tubes;

struct Impostor {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) start: vec3f,
  @location(1) @interpolate(flat, either) own: vec4f,
  // The neighbours, pointing away from their joints with this segment. Their length is -1 where there is none.
  @location(2) @interpolate(flat, either) previous: vec4f,
  @location(3) @interpolate(flat, either) following: vec4f,
  @location(4) @interpolate(flat, either) key: u32,
  @location(5) @interpolate(flat, either) lens: vec4f,
  @location(6) @interpolate(flat, either) finish: vec4f,
  @location(7) @interpolate(flat, either) paint: vec4f,
  @if(painted) @location(8) @interpolate(flat, either) paintAtEnd: vec4f,
  @if(filling) @location(9) @interpolate(flat, either) to: vec4u,
  @if(marked) @location(10) @interpolate(flat, either) mark: vec4f,
  // The weights and the terms of an `Avoidance`.
  @if(avoiding) @location(11) @interpolate(flat, either) weights: vec4f,
  @if(avoiding) @location(12) @interpolate(flat, either) terms: vec4f,
  // For the passes that survey lines or cast their shadows.
  @if(aside) @location(11) @interpolate(flat, either) aside: vec4f,
}

// Where a ray enters a segment's capsule.
struct Hit {
  shows: bool,
  // Relative to the segment's start.
  point: vec3f,
  // How far along the segment, as a length and as a share.
  foot: f32,
  share: f32,
}

fn pointAt(index: u32) -> vec3f {
  return bitcast<vec3f>(points::texel(place(index)).xyz);
}

// Differences are taken before the map to view space, where they are still exact.
fn spanBetween(start: vec3f, end: vec3f) -> vec3f {
  return toView(vec4f(end - start, 0));
}

fn neighbour(joint: vec3f, end: vec3f, joined: bool) -> vec4f {
  let segment = segmentTo(spanBetween(joint, end));
  return select(vec4f(0, 0, 0, -1), vec4f(segment.axis, segment.length), joined);
}

// A segment as it is drawn, with the far ends of its neighbours.
struct Piece {
  index: u32,
  flags: u32,
  // From and to, as shares of the whole segment.
  part: vec2f,
  shows: bool,
  before: vec3f,
  first: vec3f,
  second: vec3f,
  after: vec3f,
}

@if(!spheres)
fn pieceOf(vertex: u32) -> Piece {
  let index = vertex / 4u;
  let earlier = max(index, 1u) - 1u;
  let flags = points::texel(place(index)).w;
  var piece = Piece(index, flags, vec2f(0, 1), true, pointAt(earlier), pointAt(index), pointAt(index + 1u), pointAt(index + 2u));
  @if(timed) {
    let whole = piece;
    let previous = partDuring(earlier, tubes.during);
    let following = partDuring(index + 1u, tubes.during);
    piece.part = partDuring(index, tubes.during);
    piece.shows = piece.part.x < piece.part.y;
    piece.flags &= select(0u, JOINS_PREVIOUS, (piece.part.x == 0) & (previous.x < 1) & (previous.y == 1))
      | select(0u, JOINS_NEXT, (piece.part.y == 1) & (following.x == 0) & (following.y > 0));
    piece.before = pointAlong(whole.before, whole.first, previous.x);
    piece.first = pointAlong(whole.first, whole.second, piece.part.x);
    piece.second = pointAlong(whole.first, whole.second, piece.part.y);
    piece.after = pointAlong(whole.second, whole.after, following.y);
  }
  return piece;
}

// A sphere is a piece of no length. Spheres have no index buffer, so each takes six vertices.
@if(spheres)
fn pieceOf(vertex: u32) -> Piece {
  let parcel = parcels::texel(place(vertex / 6u));
  let share = bitcast<f32>(parcel.y);
  let centre = pointAlong(pointAt(parcel.x), pointAt(parcel.x + 1u), share);
  return Piece(parcel.x, 0u, vec2f(share), true, centre, centre, centre, centre);
}

fn cornerOf(vertex: u32) -> u32 {
  var corner = vertex % 4u;
  @if(spheres) {
    corner = vertex % 3u + (vertex % 6u) / 3u;
  }
  return corner;
}

// The values at a piece's ends, from those at its segment's.
fn overPart(ends: vec2f, part: vec2f) -> vec2f {
  var values = ends;
  @if(timed || spheres) {
    values = ends.x + part * (ends.y - ends.x);
  }
  return values;
}

fn impostorOf(vertex: u32) -> Impostor {
  let piece = pieceOf(vertex);
  let index = piece.index;
  let start = toView(vec4f(piece.first, 1));
  let span = spanBetween(piece.first, piece.second);
  let own = segmentTo(span);
  var shows = piece.shows;
  var impostor: Impostor;
  impostor.start = start;
  impostor.own = vec4f(own.axis, own.length);
  impostor.previous = neighbour(piece.first, piece.before, (piece.flags & JOINS_PREVIOUS) != 0u);
  impostor.following = neighbour(piece.second, piece.after, (piece.flags & JOINS_NEXT) != 0u);
  impostor.key = surface.firstKey.x + index;
  impostor.lens = lens();
  impostor.finish = finish();
  impostor.paint = surface.color;
  @if(painted) {
    impostor.paint *= bitcast<vec4f>(paints::texel(place(index)));
    impostor.paintAtEnd = surface.color * bitcast<vec4f>(paints::texel(place(index + tubes.toEnd)));
    @if(timed || spheres) {
      let change = impostor.paintAtEnd - impostor.paint;
      impostor.paintAtEnd = impostor.paint + piece.part.y * change;
      impostor.paint += piece.part.x * change;
    }
  }
  @if(filling) {
    impostor.to = destination();
  }
  @if(marked) {
    let mark = markAt(index, tubes.exponent);
    impostor.mark = vec4f(overPart(mark.xy, piece.part), mark.zw);
    shows &= mark.z >= 0;
  }
  @if(avoiding) {
    let avoidance = avoidanceAt(index);
    impostor.weights = avoidance.weights;
    impostor.terms = avoidance.terms;
    @if(optimization) {
      impostor.weights = overPart(avoidance.weights.xy, piece.part).xyxy;
    }
  }
  impostor.position = select(NOWHERE, impostorCorner(start, start + span, surface.radius, cornerOf(vertex)), shows);
  // A piece that is not drawn has no radius, for passes that place the corners anew.
  impostor.finish.w = select(0, impostor.finish.w, shows);
  return impostor;
}

// Whether a point of the segment's capsule lies within a segment of its line that is no neighbour.
// Where two capsules share a surface, as at the seam of a closed loop, the earlier segment keeps it.
@if(tangled)
fn withinRival(index: u32, point: vec3f) -> bool {
  var start = pointAt(index);
  @if(timed) {
    start = pointAlong(start, pointAt(index + 1u), partDuring(index, tubes.during).x);
  }
  let squaredRadius = surface.radius * surface.radius;
  var listed = points::texel(place(index)).w >> 2u;
  // x: the next rival; y: the end of its run; z: whether another run follows.
  var run = rivals::texel(place(listed));
  var within = false;
  loop {
    var rivalStart = pointAt(run.x);
    var rivalEnd = pointAt(run.x + 1u);
    var margin = select(0.9999, 1.0001, run.x < index);
    @if(timed) {
      let part = partDuring(run.x, tubes.during);
      let whole = rivalStart;
      rivalStart = pointAlong(whole, rivalEnd, part.x);
      rivalEnd = pointAlong(whole, rivalEnd, part.y);
      margin = select(0, margin, part.x < part.y);
    }
    let rival = segmentTo(spanBetween(rivalStart, rivalEnd));
    within = squaredDistance(point - spanBetween(start, rivalStart), rival) < margin * squaredRadius;
    run.x++;
    if (run.x == run.y) & (run.z != 0u) {
      listed++;
      run = rivals::texel(place(listed));
    }
    continuing {
      break if within | (run.x == run.y);
    }
  }
  return within;
}

// `origin` is relative to the segment's start.
fn hitAlong(impostor: Impostor, origin: vec3f, direction: vec3f) -> Hit {
  let own = Segment(impostor.own.xyz, impostor.own.w);
  let entry = enterCapsule(origin, direction, own, impostor.finish.w);
  let along = dot(entry.point, own.axis);
  let fromEnd = entry.point - own.length * own.axis;

  let inPrevious = gain(dot(entry.point, impostor.previous.xyz), max(impostor.previous.w, 0)) > gain(along, own.length);
  let inFollowing = gain(dot(fromEnd, impostor.following.xyz), max(impostor.following.w, 0)) > gain(own.length - along, own.length);
  // The sphere at a joint belongs to the later segment.
  let onJoint = (entry.along >= own.length) & (impostor.following.w >= 0);
  var shows = entry.hit & !inPrevious & !inFollowing & !onJoint;
  @if(tangled) if shows {
    shows = !withinRival(impostor.key - surface.firstKey.x, entry.point);
  }

  let foot = clamp(along, 0, own.length);
  return Hit(shows, entry.point, foot, foot / max(own.length, 1e-30));
}

fn hitOf(impostor: Impostor) -> Hit {
  let ray = rayThrough(impostor.lens, impostor.position.xy);
  // Starting level with the segment keeps the numbers as small as the tube.
  let origin = vec3f(ray.origin.xy + impostor.start.z * ray.direction.xy - impostor.start.xy, 0);
  return hitAlong(impostor, origin, ray.direction);
}

// With the opacity that does not depend on the view.
fn paintAt(impostor: Impostor, share: f32) -> vec4f {
  var paint = impostor.paint;
  @if(painted) {
    paint += share * (impostor.paintAtEnd - paint);
  }
  @if(marked) {
    paint.a *= fadeOf(impostor.mark, share);
  }
  return paint;
}

fn fragmentOf(impostor: Impostor) -> Fragment {
  let hit = hitOf(impostor);
  let point = impostor.start + hit.point;
  var paint = paintAt(impostor, hit.share);
  @if(avoiding) {
    let avoidance = Avoidance(impostor.weights, impostor.terms);
    paint = avoided(paint, avoidance, impostor.mark, hit.share, vec3f(impostor.position.xy, point.z));
  }
  let normal = (hit.point - hit.foot * impostor.own.xyz) / impostor.finish.w;
  var fragment = shade(point, impostor.key, normal, impostor.finish.xyz, paint);
  fragment.color.a = select(0, fragment.color.a, hit.shows);
  return fragment;
}
