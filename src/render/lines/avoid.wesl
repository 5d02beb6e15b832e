// What the view does to a fragment of a line: occlusion avoidance (the thesis, section 3.3.2), or a map's colour.
import package::{maps, fades, rows::place, lines::importance::{STEPS, importanceAt, power}};

struct Avoidance {
  // Of the maps: greatest importance, its depth, coverage and variance. The optimisation has its fades here instead.
  weights: vec4f,
  // The penalty factor, λ, or an offset in the colour table; the depth that the maps count from, and their scale;
  // and how far before the maps' depth a fragment must be, to be in front.
  terms: vec4f,
}

var<uniform> avoidance: Avoidance;

// Past the rank that the maps allow, a line fades out over this share of that rank.
const FADING_RANKS = 0.25;

fn avoidanceAt(segment: u32) -> Avoidance {
  var own = avoidance;
  @if(optimization) {
    own.weights = bitcast<vec4f>(vec4u(fades::texel(place(segment)).x, fades::texel(place(segment + 1u)).x, 0u, 0u));
  }
  return own;
}

// `at` is the ray's position on the page, and the fragment's depth.
fn avoided(paint: vec4f, own: Avoidance, mark: vec4f, share: f32, at: vec3f) -> vec4f {
  var changed = paint;
  @if(optimization) {
    changed.a *= mix(own.weights.x, own.weights.y, share);
  }
  @if(!optimization) {
    let here = bitcast<vec4f>(maps::texel(vec2i(at.xy)));
    let importance = importanceAt(mark, share);
    // Of equals the nearest is the most important, so only a lesser fragment can be in front of it.
    let lesser = importance < here.x - 0.75 / STEPS;
    let inFront = lesser & ((at.z - own.terms.y) * own.terms.z < here.y - own.terms.w);
    // Equations 3.3 and 3.2.
    let crowding = dot(own.weights, vec4f(here.x, f32(inFront), here.zw));
    let visibility = 1 / (1 + (1 - power(importance, own.terms.x)) * crowding);
    @if(penalty) {
      changed.a *= select(1, own.terms.x, inFront);
    }
    @if(weighting) {
      changed.a *= visibility;
    }
    @if(hierarchy) {
      changed.a *= saturate(1 + (1 - mark.z / visibility) / FADING_RANKS);
    }
    @if(viewing) {
      changed.x = dot(own.weights, here) + own.terms.x;
    }
  }
  return changed;
}
