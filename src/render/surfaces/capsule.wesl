// A tube is the union of its segments' capsules. Points here are relative to a segment's start.

struct Segment {
  axis: vec3f,
  length: f32,
}

struct Entry {
  hit: bool,
  point: vec3f,
  // How far along the axis the point lies. Below 0 and past the length it is on a cap.
  along: f32,
}

fn segmentTo(end: vec3f) -> Segment {
  let squared = dot(end, end);
  let usable = squared > 1e-30;
  return Segment(select(vec3f(0, 0, 1), end * inverseSqrt(squared), usable), select(0, sqrt(squared), usable));
}

// Where a line first comes within `radius` of the origin, and in y how far inside it passes, squared.
// Going by the closest approach avoids the cancellation of the quadratic formula.
fn firstWithin(origin: vec3f, direction: vec3f, radius: f32) -> vec2f {
  let perSquare = 1 / max(dot(direction, direction), 1e-20);
  let closest = -dot(origin, direction) * perSquare;
  let nearest = origin + closest * direction;
  let inside = radius * radius - dot(nearest, nearest);
  return vec2f(closest - sqrt(max(inside, 0) * perSquare), inside);
}

fn enterCapsule(origin: vec3f, direction: vec3f, segment: Segment, radius: f32) -> Entry {
  let originAlong = dot(origin, segment.axis);
  let directionAlong = dot(direction, segment.axis);
  let side = firstWithin(origin - originAlong * segment.axis, direction - directionAlong * segment.axis, radius);
  let along = originAlong + side.x * directionAlong;
  let onSide = (along >= 0) & (along <= segment.length);
  let cap = firstWithin(origin - clamp(along, 0, segment.length) * segment.axis, direction, radius);
  let hit = (side.y > 0) & (onSide | (cap.y > 0));
  return Entry(hit, origin + select(cap.x, side.x, onSide) * direction, along);
}

// By how much the squared distance from a point to a segment is less than that to the segment's start.
// At a joint, the segment that gains more holds the point. The radius drops out, so nearly straight joints are sharp.
fn gain(along: f32, length: f32) -> f32 {
  let foot = clamp(along, 0, length);
  return foot * (2 * along - foot);
}

fn squaredDistance(point: vec3f, segment: Segment) -> f32 {
  let away = point - clamp(dot(point, segment.axis), 0, segment.length) * segment.axis;
  return dot(away, away);
}
