// The faces of a mesh, seen along one ray. Points are sheared so that the ray is the z axis, and it meets a face if the
// origin lies within it. All faces at an edge judge it by one product of the same two points, so none lets a ray slip by.
import package::{cellBins, cellPoints, composite::rays::{inBand, thisRound}, rows::place, view::{Ray, lens}};

// See bins.ts and footprint.ts.
const NO_CELL = 0x3fffffffu;
const CLOCKWISE = 0x40000000u;
const FROM_OUTSIDE = 0x80000000u;
const BIN_SIDE = 4u;
const NUDGE = vec2f(0.0037, -0.0023);

// From a mesh's records to view space.
struct Frame {
  axes: array<vec4f, 3>,
  eye: vec3f,
  // A stored value lies at (value - x) * y in the transfer function's table.
  @align(16) positioning: vec2f,
  @align(16) firstPoint: u32,
}

// From a mesh's records to the space of one ray.
struct Shear {
  across: vec4f,
  up: vec4f,
  along: vec3f,
  eye: vec3f,
  positioning: vec2f,
  firstPoint: u32,
}

// Three corners, counter-clockwise for a ray that goes through the way it should.
struct Face {
  points: vec3u,
  x: vec3f,
  y: vec3f,
  z: vec3f,
  values: vec3f,
}

// A stay in one tetrahedron. Each end is a depth and a position in the transfer function's table.
struct Segment {
  front: vec2f,
  back: vec2f,
  cell: u32,
}

fn shearFor(ray: Ray, frame: Frame) -> Shear {
  let nudge = NUDGE * lens().z;
  let slope = ray.direction.xy + nudge * lens().w;
  let shift = ray.origin.xy + nudge * (1 - lens().w);
  let along = frame.axes[2].xyz;
  let across = vec4f(frame.axes[0].xyz - slope.x * along, -shift.x);
  let up = vec4f(frame.axes[1].xyz - slope.y * along, -shift.y);
  return Shear(across, up, along, frame.eye, frame.positioning, frame.firstPoint);
}

fn recordAt(texel: u32) -> vec4f {
  return bitcast<vec4f>(cellPoints::texel(place(texel)));
}

fn positionOf(shear: Shear, value: f32) -> f32 {
  return (value - shear.positioning.x) * shear.positioning.y;
}

fn cornerAt(shear: Shear, point: u32) -> vec4f {
  let record = recordAt(shear.firstPoint + point);
  let offset = record.xyz - shear.eye;
  return vec4f(dot(shear.across.xyz, offset) + shear.across.w, dot(shear.up.xyz, offset) + shear.up.w, dot(shear.along, offset), record.w);
}

fn faceOf(shear: Shear, points: vec3u) -> Face {
  let corners = transpose(mat3x4f(cornerAt(shear, points.x), cornerAt(shear, points.y), cornerAt(shear, points.z)));
  return Face(points, corners[0], corners[1], corners[2], corners[3]);
}

fn listedFace(shear: Shear, listed: vec4u) -> Face {
  return faceOf(shear, select(listed.xyz, listed.xzy, (listed.w & CLOCKWISE) != 0u));
}

// Whether edges, given by their products and their points, pass the ray on their left. A tie goes by the points' order.
fn passesLeft(products: vec3f, starts: vec3u, ends: vec3u) -> vec3<bool> {
  return (products > vec3f(0)) | ((products == vec3f(0)) & (starts > ends));
}

fn isMet(face: Face) -> bool {
  return all(passesLeft(cross(face.x, face.y), face.points.yzx, face.points.zxy));
}

// The depth and the position at which the ray goes through. A face that is seen edge on gives its middle.
fn crossingOf(shear: Shear, face: Face) -> vec2f {
  let weights = abs(cross(face.x, face.y)) + 1e-36;
  let shares = weights.yz / (weights.x + weights.y + weights.z);
  let depth = face.z.x + dot(shares, face.z.yz - face.z.x);
  return vec2f(depth, positionOf(shear, face.values.x + dot(shares, face.values.yz - face.values.x)));
}

// Depths that differ by less may be the same but for rounding.
fn slackAt(depth: f32) -> f32 {
  return 2e-6 * abs(depth);
}

// The texels of the first face that this ray may meet in a mesh, and past the last.
fn binOf(mesh: u32) -> vec2u {
  let bins = (thisRound.bandSize + BIN_SIDE - 1u) / BIN_SIDE;
  let bin = inBand / BIN_SIDE;
  return cellBins::texel(place((mesh * bins.y + bin.y) * bins.x + bin.x)).xy;
}

fn listedAt(texel: u32) -> vec4u {
  return cellBins::texel(place(texel));
}
