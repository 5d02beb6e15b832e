// Gives each point the mean of the optimised opacities of its line's segments nearby, with weights that fall linearly.
// A segment that no ray met has no say.
import package::{lines::importance::placeInLine, rows::place};

struct Smoothing {
  points: u32,
  // Segments each way, besides the two at the point.
  reach: u32,
}

var<uniform> smoothing: Smoothing;
var<storage> divisors: array<u32>;
var made: texture_storage_2d<r32uint, write>;

// The weighted opacity, and the weight.
fn say(segment: u32, weight: u32, onLine: bool) -> vec2f {
  let divisor = bitcast<f32>(divisors[segment]);
  return select(vec2f(0), f32(weight) * vec2f(1 / max(divisor, 1), 1), onLine & (divisor > 0));
}

@compute @workgroup_size(64)
fn smoothAlongLines(@builtin(global_invocation_id) id: vec3u) {
  let point = id.x + 4096u * id.y;
  if point >= smoothing.points {
    return;
  }
  let before = placeInLine(point);
  var sum = vec2f(0);
  for (var away = 0u; away <= smoothing.reach; away++) {
    let weight = smoothing.reach + 1u - away;
    let ahead = min(point + away, smoothing.points - 1u);
    sum += say(point - min(away + 1u, before), weight, away < before);
    sum += say(ahead, weight, placeInLine(ahead) == before + away);
  }
  textureStore(made, place(point), vec4u(bitcast<u32>(select(1, sum.x / sum.y, sum.y > 0))));
}
