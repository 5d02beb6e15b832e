// What a transfer function makes of a piece of a ray along which the value is linear. See optics.ts.
// A value is given by its position in the table of running integrals.
import package::{rows::place, tables, transfer::table::{Table, Edges, edgesNear, meansBetween}};

const SIDE = 128;
const SLICES_PER_OCTAVE = 3;
const GUIDE_BINS = 8;
const GENTLE = 1.0 / 48.0;

struct Optics {
  table: Table,
  guideStart: i32,
  firstSlice: u32,
  slices: u32,
  @align(16) shortest: f32,
}

// One end of a piece.
struct End {
  edge: f32,
  integral: vec4i,
  // The colour's total change up to just before and just after it.
  change: vec2f,
}

fn guideAt(optics: Optics, bin: i32) -> vec4f {
  return bitcast<vec4f>(tables::texel(place(u32(optics.guideStart + 1 + bin))));
}

// The two ends of a piece must differ in parity, as `edgesNear` explains.
fn endAt(optics: Optics, position: f32, parity: f32) -> End {
  let edges = edgesNear(optics.table, vec4f(position), vec4f(parity));
  let bins = f32((SIDE - 1) * GUIDE_BINS);
  let bin = clamp(floor(position * (bins / optics.table.bins)), -1, bins);
  return End(edges.indices.x, edges.integrals[0], guideAt(optics, i32(bin)).xy);
}

// Colour times extinction, and extinction, over one unit of the transfer function.
fn meanBetween(optics: Optics, front: End, back: End) -> vec4f {
  let fronts = Edges(vec4f(front.edge), array(front.integral, front.integral, front.integral, front.integral));
  let backs = Edges(vec4f(back.edge), array(back.integral, back.integral, back.integral, back.integral));
  return transpose(meansBetween(optics.table, fronts, backs))[0];
}

fn meanOver(optics: Optics, front: f32, back: f32) -> vec4f {
  return meanBetween(optics, endAt(optics, front, 0), endAt(optics, back, 1));
}

// The mean colour ignores that the front of a piece dims its back. That errs by less than an eighth of this product,
// as a share of the light that the piece takes.
fn isGentle(opticalDepth: f32, front: End, back: End) -> bool {
  let change = max(back.change.y - front.change.x, front.change.y - back.change.x);
  return min(opticalDepth, 4) * min(change, 1) <= GENTLE;
}
