// Writes a ray's nodes while the compositor follows it from a light. Each node has a place of its own, so the record
// needs no state, and a ray that goes over a stretch again only writes the same nodes again.
import package::lights::nodes::{NODES, levelOf, levelsAbove, packNode};

var recorded: texture_storage_2d_array<r32uint, write>;
// The page's origin in the map, and the map's first layer.
var<uniform> recording: vec4u;

var<private> at: vec3u;

fn begin(pixel: vec2u) {
  at = recording.xyz + vec3u(pixel, 0u);
}

fn store(node: i32, content: vec3f) {
  textureStore(recorded, at.xy, at.z + u32(node), vec4u(packNode(content)));
}

fn surface(depth: f32, before: f32, after: f32) {
  for (var node = levelsAbove(before); node < levelsAbove(after); node++) {
    store(node, vec3f(depth, before, after));
  }
}

// Four pieces from the depth `start`, which together take the transmittance from `before` to `after`.
fn pieces(start: f32, backs: vec4f, opticalDepths: vec4f, before: f32, after: f32) {
  let sums = opticalDepths + vec4f(0, opticalDepths.xyz) + vec4f(0, 0, opticalDepths.xy) + vec4f(0, 0, 0, opticalDepths.x);
  let lengths = backs - vec4f(start, backs.xyz);
  for (var node = levelsAbove(before); node < levelsAbove(after); node++) {
    let level = levelOf(node);
    let crossed = saturate((log(before / level) - (sums - opticalDepths)) / max(opticalDepths, vec4f(1e-20)));
    store(node, vec3f(start + dot(crossed, lengths), level, level));
  }
}

// The levels that the ray never reached lie past everything.
fn finish(passed: f32) {
  for (var node = levelsAbove(passed); node < NODES; node++) {
    store(node, vec3f(1, passed, passed));
  }
}
