// Smooths the optimised opacities along each line: a segment's fade tapers off linearly over its neighbours, and each
// point takes the deepest that reaches it. A mean would fill in the gap over a thin feature.
import package::{lines::importance::placeInLine, rows::place};

struct Smoothing {
  points: u32,
  // Segments each way, besides the two at the point.
  reach: u32,
}

var<uniform> smoothing: Smoothing;
var<storage> divisors: array<u32>;
var made: texture_storage_2d<r32uint, write>;

// A segment that no ray met has a divisor of 0, and no fade.
fn fadeFrom(segment: u32, onLine: bool) -> f32 {
  return select(0, 1 - 1 / max(bitcast<f32>(divisors[segment]), 1), onLine);
}

@compute @workgroup_size(64)
fn smoothAlongLines(@builtin(global_invocation_id) id: vec3u) {
  let point = id.x + 4096u * id.y;
  if point >= smoothing.points {
    return;
  }
  let before = placeInLine(point);
  var deepest = 0.0;
  for (var away = 0u; away <= smoothing.reach; away++) {
    let ahead = min(point + away, smoothing.points - 1u);
    let earlier = fadeFrom(point - min(away + 1u, before), away < before);
    let later = fadeFrom(ahead, placeInLine(ahead) == before + away);
    deepest = max(deepest, max(earlier, later) * (1 - f32(away) / f32(smoothing.reach + 1u)));
  }
  textureStore(made, place(point), vec4u(bitcast<u32>(1 - deepest)));
}
