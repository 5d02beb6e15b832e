// A cell mesh as a medium, with the functions that `media/matter.wesl` and `media/medium.ts` list. Its `segments` are
// `walk` or `stream`, which give
//   catchUp(t) -> ready          bounded work towards the segments that hold the depth t;
//   segmentCount(), segmentAt(i) those segments, and nextEntrance(), the depth at which another begins;
//   mount(), hasMore(), step()   for going on from the back of the first.
import package::{composite::light::{Glided, absorbPiece, isOpaque}, composite::states::{recall, remember}, shading::lighting};
import package::{media::span::{Stretch, boxSpan, clipSpan}, transfer::table::{EVEN, ODD, edgesNear, meansBetween}};
import package::cells::{face::{Segment, Shear, positionOf, recordAt, shearFor}, table::addedColor};
import package::cells::optics::{Optics, endAt, isGentle, meanBetween, meanOver};
import package::view::{Ray, FAR, pointsOn};
@if(lights) import package::lights::shine::{lights, shinesAt};
import super::{params::Params, segments, options::{CLIP_PLANES, GLIDES, HALVINGS, LIT, PER_CELL, RUN, STATE}};

// Among other media, the most optical depth of three pieces. Their colours may interleave in any way.
const MOST_MIXED = 1.0 / 8.0;

var<private> shear: Shear;
var<private> optics: Optics;
var<private> span: vec2f;
var<private> phong: vec3f;
var<private> light: vec3f;
var<private> line: Ray;
var<private> meshFromView: mat3x3f;
var<private> firstCell: u32;
// Units of the transfer function in one of view space, and in one of depth.
var<private> density: f32;
var<private> perDepth: f32;

// Whether the segments are those at the ray's depth.
var<private> ready: bool;
// Of the stretch that was last opened: the segments that it lies in, and where its last piece ended.
var<private> opened: u32;
var<private> lastDepth: f32;
// How much of a segment to try next, when gliding.
var<private> partLength: f32;
// The faces that the eye or a clip plane stands for.
var<private> cutFaces: u32;

fn begin(ray: Ray, params: Params) -> vec2f {
  shear = shearFor(ray, params.frame);
  let axes = params.frame.axes;
  line = ray;
  meshFromView = mat3x3f(axes[0].xyz, axes[1].xyz, axes[2].xyz) * (1 / dot(shear.along, shear.along));
  span = boxSpan(meshFromView * ray.origin, meshFromView * ray.direction, params.low, params.high);
  for (var plane = 0; plane < CLIP_PLANES; plane++) {
    span = clipSpan(span, ray, params.clip[plane]);
  }
  span = select(vec2f(FAR), span, span.x < span.y);
  optics = params.optics;
  phong = params.phong;
  light = normalize(shear.along);
  firstCell = params.firstCell;
  partLength = FAR;
  density = params.density;
  perDepth = density * length(ray.direction);
  segments::begin(shear, params, span);
  return span;
}

fn emptyUntil(t: f32) -> f32 {
  let start = max(t, span.x);
  ready = true;
  if start < span.y {
    ready = segments::catchUp(start);
    if ready & (start == span.x) {
      cutFaces = segments::segmentCount() * select(1u, 2u, start > 0);
    }
  }
  let until = select(start, segments::nextEntrance(), ready & (segments::segmentCount() == 0u));
  return select(until, FAR, (start >= span.y) | (until >= span.y));
}

// A segment as it looks: the positions of its ends in the table, a factor on its colour, and white to add.
fn appearanceOf(segment: Segment) -> vec4f {
  let record = recordAt(firstCell + segment.cell);
  let lit = lighting(phong, vec4f(select(1, abs(dot(record.xyz, light)), any(record.xyz != vec3f(0)))));
  let ends = select(vec2f(segment.front.y, segment.back.y), vec2f(positionOf(shear, record.w)), PER_CELL);
  return vec4f(ends, select(vec2f(1, 0), vec2f(lit.factor.x, lit.highlight.x), LIT));
}

fn shaded(matter: vec4f, appearance: vec4f) -> vec4f {
  return select(matter, vec4f(matter.rgb * appearance.z + matter.a * appearance.w, matter.a), LIT);
}

// Of four pieces of a segment, with their middles at these depths.
fn shadedPieces(matter: mat4x4f, segment: Segment, depths: vec4f) -> mat4x4f {
  let appearance = appearanceOf(segment);
  let plain = transpose(matter);
  var lit = transpose(mat4x4f(shaded(plain[0], appearance), shaded(plain[1], appearance), shaded(plain[2], appearance), shaded(plain[3], appearance)));
  @if(lights) if LIT {
    let normal = recordAt(firstCell + segment.cell).xyz * meshFromView;
    let shines = shinesAt(phong, pointsOn(line, depths), mat3x4f(normal.xxxx, normal.yyyy, normal.zzzz));
    lit[0] = matter[0] * shines.factors[0] + matter[3] * shines.highlights[0];
    lit[1] = matter[1] * shines.factors[1] + matter[3] * shines.highlights[1];
    lit[2] = matter[2] * shines.factors[2] + matter[3] * shines.highlights[2];
  }
  return lit;
}

fn positionsAt(segment: Segment, appearance: vec4f, depths: vec4f) -> vec4f {
  let shares = saturate((depths - segment.front.x) / max(segment.back.x - segment.front.x, 1e-30));
  return appearance.x + shares * (appearance.y - appearance.x);
}

// Float32 cannot split a piece that is shorter.
fn shortestAt(t: f32) -> f32 {
  return max(4e-7 * t, 1e-20);
}

// Goes on alone, up to `limit` at most. Pieces are whole segments wherever that is exact.
fn glide(before: vec4f, start: f32, limit: f32) -> Glided {
  var glided = Glided(before, start);
  let stop = min(min(limit, span.y), segments::nextEntrance());
  if ready & (segments::segmentCount() == 1u) & (start >= span.x) & (start < stop) {
    segments::mount();
    var glidesLeft = GLIDES;
    loop {
      glided = takePart(glided, stop);
      if (glided.depth >= segments::segmentAt(0u).back.x) & segments::hasMore() {
        glided = takeWholes(glided, stop);
      }
      glidesLeft--;
      continuing {
        let out = (segments::segmentCount() == 0u) | ((glided.depth >= segments::segmentAt(0u).back.x) & !segments::hasMore());
        break if out | (glided.depth >= stop) | isOpaque(glided.light) | (glidesLeft == 0);
      }
    }
  }
  return glided;
}

// Takes a part of the present segment, by its mean if it is gentle, or else by the three-dimensional table.
// Where that is in doubt too, it only halves the part.
fn takePart(before: Glided, stop: f32) -> Glided {
  let segment = segments::segmentAt(0u);
  let appearance = appearanceOf(segment);
  let t = before.depth;
  let until = max(min(min(segment.back.x, stop), t + max(partLength, shortestAt(t))), t);
  let positions = positionsAt(segment, appearance, vec4f(t, until, 0, 0)).xy;
  let front = endAt(optics, positions.x, 0);
  let back = endAt(optics, positions.y, 1);
  let mean = meanBetween(optics, front, back);
  let length = (until - t) * perDepth;
  let gentle = PER_CELL | isGentle(mean.a * length, front, back) | (until - t <= 2 * shortestAt(t));
  let added = addedColor(optics, positions, length);
  let taken = gentle | (added.a == 0);
  partLength = select(0.5 * (until - t), select(2 * (until - t), FAR, until >= min(segment.back.x, stop)), taken);
  let matter = mean + select(vec4f(added.rgb * mean.a, 0), vec4f(0), gentle);
  return Glided(absorbPiece(before.light, shaded(matter, appearance), select(0, length, taken)), select(t, until, taken));
}

// The inner loop: one gentle segment after the other, each sharing an end with the last.
fn takeWholes(before: Glided, stop: f32) -> Glided {
  var glided = before;
  var front = endAt(optics, segments::segmentAt(0u).back.y, 0);
  var parity = 1.0;
  var stepsLeft = RUN;
  loop {
    segments::step();
    let segment = segments::segmentAt(0u);
    let appearance = appearanceOf(segment);
    let back = endAt(optics, appearance.y, parity);
    if PER_CELL {
      front = endAt(optics, appearance.x, 1 - parity);
    }
    let mean = meanBetween(optics, front, back);
    let length = (segment.back.x - glided.depth) * perDepth;
    let taken = (segments::segmentCount() == 1u) & (segment.back.x <= stop) & (PER_CELL | isGentle(mean.a * length, front, back));
    glided = Glided(absorbPiece(glided.light, shaded(mean, appearance), select(0, length, taken)), select(glided.depth, segment.back.x, taken));
    front = back;
    parity = 1 - parity;
    stepsLeft--;
    continuing {
      break if !taken | !segments::hasMore() | (stepsLeft == 0);
    }
  }
  return glided;
}

fn open(t: f32) -> Stretch {
  let covered = (t >= span.x) & (t < span.y);
  opened = select(0u, segments::segmentCount(), covered & ready);
  lastDepth = t;
  var reach = FAR;
  var end = min(segments::nextEntrance(), span.y);
  for (var slot = 0u; slot < opened; slot++) {
    let segment = segments::segmentAt(slot);
    let appearance = appearanceOf(segment);
    end = min(end, segment.back.x);
    reach = min(reach, end - t);
    @if(lights) if LIT {
      reach = min(reach, 3 * lights.longestPiece);
    }
    for (var halving = 0; halving < HALVINGS; halving++) {
      let positions = positionsAt(segment, appearance, vec4f(t, t + reach, 0, 0));
      let opticalDepth = meanOver(optics, positions.x, positions.y).a * reach * perDepth;
      if (opticalDepth <= MOST_MIXED) | (reach <= shortestAt(t)) {
        break;
      }
      reach *= 0.5;
    }
  }
  let within = Stretch(select(t, select(end, t + reach, reach < end - t), ready), reach * 0.334);
  if covered {
    return within;
  }
  return Stretch(select(FAR, span.x, t < span.x), FAR);
}

fn advance(depths: vec4f, lengths: vec4f) -> mat4x4f {
  var matter = mat4x4f();
  for (var slot = 0u; slot < opened; slot++) {
    let segment = segments::segmentAt(slot);
    let appearance = appearanceOf(segment);
    let fronts = edgesNear(optics.table, positionsAt(segment, appearance, vec4f(lastDepth, depths.xyz)), EVEN);
    let backs = edgesNear(optics.table, positionsAt(segment, appearance, depths), ODD);
    let middles = 0.5 * (vec4f(lastDepth, depths.xyz) + depths);
    matter += shadedPieces(meansBetween(optics.table, fronts, backs) * density, segment, middles);
  }
  lastDepth = depths.w;
  return matter;
}

fn settle(t: f32, afresh: bool) -> bool {
  return segments::settle(t, afresh);
}

fn faceCount() -> u32 {
  return segments::faces + cutFaces;
}

fn isMisordered() -> bool {
  return segments::isMisordered();
}

// Its own texel lies just before those of its segments.
fn suspend() {
  remember(STATE - 1u, vec4u(cutFaces, bitcast<u32>(partLength), 0u, 0u));
  segments::suspend();
}

fn resume() {
  let own = recall(STATE - 1u);
  cutFaces = own.x;
  partLength = bitcast<f32>(own.y);
  segments::resume();
}
