// Tubes, as one impostor for each segment. A segment gives a fragment where the ray enters its capsule, unless that
// point lies within another segment of the same line. tube-data.ts lays out the points.
import package::{points, paints, rivals, rows::place, abuffer::fragment::Fragment, view::{lens, rayThrough}};
import package::surfaces::capsule::{Segment, enterCapsule, gain, segmentTo, squaredDistance};
import package::surfaces::{deliver::{Nearest, append, compete, destination}, impostor::impostorCorner};
import package::surfaces::surface::{finish, shade, surface, toView};

const JOINS_PREVIOUS = 1u;
const JOINS_NEXT = 2u;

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

@vertex
fn placeCorner(@builtin(vertex_index) vertex: u32) -> Impostor {
  let index = vertex / 4u;
  let flags = points::texel(place(index)).w;
  let first = pointAt(index);
  let second = pointAt(index + 1u);
  let start = toView(vec4f(first, 1));
  let span = spanBetween(first, second);
  let own = segmentTo(span);
  var impostor: Impostor;
  impostor.position = impostorCorner(start, start + span, surface.radius, vertex % 4u);
  impostor.start = start;
  impostor.own = vec4f(own.axis, own.length);
  impostor.previous = neighbour(first, pointAt(max(index, 1u) - 1u), (flags & JOINS_PREVIOUS) != 0u);
  impostor.following = neighbour(second, pointAt(index + 2u), (flags & JOINS_NEXT) != 0u);
  impostor.key = surface.firstKey.x + index;
  impostor.lens = lens();
  impostor.finish = finish();
  impostor.paint = surface.color;
  @if(painted) {
    impostor.paint *= bitcast<vec4f>(paints::texel(place(index)));
    impostor.paintAtEnd = surface.color * bitcast<vec4f>(paints::texel(place(index + 1u)));
  }
  @if(filling) {
    impostor.to = destination();
  }
  return impostor;
}

// Whether a point of the segment's capsule lies within a segment of its line that is no neighbour.
// Where two capsules share a surface, as at the seam of a closed loop, the earlier segment keeps it.
@if(tangled)
fn withinRival(index: u32, point: vec3f) -> bool {
  let start = pointAt(index);
  let squaredRadius = surface.radius * surface.radius;
  var listed = points::texel(place(index)).w >> 2u;
  // x: the next rival; y: the end of its run; z: whether another run follows.
  var run = rivals::texel(place(listed));
  var within = false;
  loop {
    let rivalStart = pointAt(run.x);
    let rival = segmentTo(spanBetween(rivalStart, pointAt(run.x + 1u)));
    let margin = select(0.9999, 1.0001, run.x < index);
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

fn fragmentOf(impostor: Impostor) -> Fragment {
  let own = Segment(impostor.own.xyz, impostor.own.w);
  let radius = impostor.finish.w;
  let ray = rayThrough(impostor.lens, impostor.position.xy);
  // Starting level with the segment keeps the numbers as small as the tube.
  let origin = vec3f(ray.origin.xy + impostor.start.z * ray.direction.xy - impostor.start.xy, 0);
  let entry = enterCapsule(origin, ray.direction, own, radius);
  let along = dot(entry.point, own.axis);
  let fromEnd = entry.point - own.length * own.axis;

  let inPrevious = gain(dot(entry.point, impostor.previous.xyz), max(impostor.previous.w, 0)) > gain(along, own.length);
  let inFollowing = gain(dot(fromEnd, impostor.following.xyz), max(impostor.following.w, 0)) > gain(own.length - along, own.length);
  // The sphere at a joint belongs to the later segment.
  let onJoint = (entry.along > own.length) & (impostor.following.w >= 0);
  var shows = entry.hit & !inPrevious & !inFollowing & !onJoint;
  @if(tangled) if shows {
    shows = !withinRival(impostor.key - surface.firstKey.x, entry.point);
  }

  let foot = clamp(along, 0, own.length);
  var paint = impostor.paint;
  @if(painted) {
    paint += foot / max(own.length, 1e-30) * (impostor.paintAtEnd - paint);
  }
  let facing = min(abs(entry.point.z - foot * own.axis.z) / radius, 1);
  var fragment = shade(impostor.start + entry.point, impostor.key, facing, impostor.finish.xyz, paint);
  fragment.color.a = select(0, fragment.color.a, shows);
  return fragment;
}

@if(!filling) @fragment
fn drawOpaque(impostor: Impostor) -> Nearest {
  return compete(fragmentOf(impostor));
}

@if(filling) @fragment
fn drawTransparent(impostor: Impostor) {
  append(fragmentOf(impostor), impostor.position.xy, impostor.to);
}
