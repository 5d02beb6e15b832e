// A segment's mark, from marks.ts: its importance at both ends, and its line's rank, which is negative if it is hidden.
import package::{marks, rows::place};

// The exponent comes last.
fn markAt(segment: u32, exponent: f32) -> vec4f {
  return vec4f(bitcast<vec3f>(marks::texel(place(segment)).xyz), exponent);
}

// How many points of its line come before this one.
fn placeInLine(point: u32) -> u32 {
  return u32(bitcast<f32>(marks::texel(place(point)).w));
}

fn importanceAt(mark: vec4f, share: f32) -> f32 {
  return saturate(mark.x + share * (mark.y - mark.x));
}

// For bases from 0 to 1. Unlike `pow`, it is exact at both ends, and 0 to the 0 is 1.
fn power(base: f32, exponent: f32) -> f32 {
  return select(select(0, pow(base, exponent), base > 1e-30), 1, (exponent == 0) | (base >= 1));
}

fn fadeOf(mark: vec4f, share: f32) -> f32 {
  return power(importanceAt(mark, share), mark.w);
}

// The maps hold importance and depth in 16 bits each, as in the thesis, section 3.2.2.
const STEPS = 65534.0;

fn stepsOf(share: f32) -> f32 {
  return floor(saturate(share) * STEPS + 0.5);
}
