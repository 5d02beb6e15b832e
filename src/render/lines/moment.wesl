// The part of each segment that is drawn, where lines are shown at one time. See moment.ts.
import package::{rows::place, times};

// From and to, as shares of the way along it. They do not rise where none of it lies between the two times.
fn partDuring(segment: u32, during: vec2f) -> vec2f {
  let ends = bitcast<vec2f>(times::texel(place(segment)).xy);
  let within = (ends >= during.xx) & (ends <= during.yy);
  let reached = (clamp(ends, during.xx, during.yy) - ends.x) / select(ends.y - ends.x, 1, ends.x == ends.y);
  // Ends that lie within stay exact, since joints are told by them.
  return select(saturate(reached), vec2f(0, 1), within);
}

// Unlike `mix`, it is exact at both ends.
fn pointAlong(start: vec3f, end: vec3f, share: f32) -> vec3f {
  return select(start + share * (end - start), end, share == 1);
}
