import package::{pool, rows::place};

// A surface on a ray. Its key is the number of its triangle or segment, counted through all layers in order.
// So a key names the source, is unique on its ray, and puts the earlier layer in front where depths tie.
struct Fragment {
  depth: f32,
  key: u32,
  color: vec4f,
}

// Red, green and blue share a word. Each can reach 2, for bright lighting, and holds 8-bit colours exactly.
const LEVELS = vec3f(1020, 1020, 510);
const SHIFTS = vec3u(0, 11, 22);

fn pack(fragment: Fragment) -> vec4u {
  let levels = vec3u(vec3i(clamp(fragment.color.rgb, vec3f(0), vec3f(2)) * LEVELS + 0.5)) << SHIFTS;
  return vec4u(bitcast<u32>(fragment.depth), fragment.key, levels.r | levels.g | levels.b, bitcast<u32>(fragment.color.a));
}

fn unpack(words: vec4u) -> Fragment {
  let levels = vec3f(vec3i((vec3u(words.z) >> SHIFTS) & vec3u(2047)));
  return Fragment(bitcast<f32>(words.x), words.y, vec4f(levels * (1 / LEVELS), bitcast<f32>(words.w)));
}

fn fragmentAt(address: u32) -> Fragment {
  return unpack(pool::texel(place(address)));
}

fn inFront(depth: f32, key: u32, otherDepth: f32, otherKey: u32) -> bool {
  return (depth < otherDepth) | ((depth == otherDepth) & (key < otherKey));
}
