// Builds the table over front value, back value and length (Callahan and others, section 4.1). An entry is what must be
// added to a piece's mean colour, since its front dims its back; its opacity follows exactly from the running integrals.
// Where the paper adds one length from slice to slice, this doubles it, so few slices serve cells of any size.
import package::{composite::light::{CLEAR, absorbPiece}, cells::optics::{SIDE, SLICES_PER_OCTAVE, meanOver}};
import package::cells::entries::{entries, indexOf, job, sliceOf};

// A piece between nearer values has no middle in the table, so it is integrated directly, as the first octave is.
const NEAR = 2;
const DIRECT_STEPS = 16;

fn colorOf(matter: vec4f) -> vec3f {
  return matter.rgb / max(matter.a, 1e-30);
}

fn meanOfNodes(front: f32, back: f32) -> vec4f {
  let perNode = job.optics.table.bins / f32(SIDE - 1);
  return meanOver(job.optics, front * perNode, back * perNode);
}

// The piece as the slice an octave shorter has it, laid behind `light`.
fn behind(light: vec4f, front: i32, back: i32, slice: u32, length: f32) -> vec4f {
  let mean = meanOfNodes(f32(front), f32(back));
  let added = entries[indexOf(front, back, slice - SLICES_PER_OCTAVE)].rgb;
  return absorbPiece(light, mean + vec4f(added * mean.a, 0), length);
}

fn ofTwoHalves(front: i32, middle: i32, back: i32, slice: u32, length: f32) -> vec4f {
  let first = length * f32(middle - front) / f32(back - front);
  return behind(behind(CLEAR, front, middle, slice, first), middle, back, slice, length - first);
}

@compute @workgroup_size(64)
fn buildOctave(@builtin(global_invocation_id) id: vec3u) {
  let front = i32(id.x);
  let back = i32(id.y) % SIDE;
  let slice = sliceOf(id);
  let length = job.optics.shortest * exp2(f32(slice) / SLICES_PER_OCTAVE);
  let direct = (job.octave == 0u) | (abs(back - front) < NEAR);
  var light = CLEAR;
  if !direct {
    let middle = (front + back) / 2;
    light = 0.5 * (ofTwoHalves(front, middle, back, slice, length) + ofTwoHalves(front, front + back - middle, back, slice, length));
  }
  let step = f32(back - front) / DIRECT_STEPS;
  for (var done = 0; done < select(0, DIRECT_STEPS, direct); done++) {
    let start = f32(front) + f32(done) * step;
    light = absorbPiece(light, meanOfNodes(start, start + step), length / DIRECT_STEPS);
  }
  // In a piece that takes almost no light, the quotient would be all rounding.
  let added = select(vec3f(0), light.rgb / (1 - light.a) - colorOf(meanOfNodes(f32(front), f32(back))), light.a < 0.999);
  entries[indexOf(front, back, slice)] = vec4f(added, 0);
}
