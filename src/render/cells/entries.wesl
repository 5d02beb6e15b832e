// The three-dimensional table in float32, while it is built. A dispatch does one octave of its lengths.
import package::cells::optics::{Optics, SIDE, SLICES_PER_OCTAVE};

struct Job {
  optics: Optics,
  octave: u32,
}

var<uniform> job: Job;
var<storage, read_write> entries: array<vec4f>;

fn indexOf(front: i32, back: i32, slice: u32) -> i32 {
  return (i32(slice) * SIDE + back) * SIDE + front;
}

fn sliceOf(id: vec3u) -> u32 {
  return job.octave * SLICES_PER_OCTAVE + id.y / SIDE;
}
