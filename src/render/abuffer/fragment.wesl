import package::{pool, rows::place};

// A surface on a ray. Its key is the number of its triangle or segment, counted through all layers in order.
// So a key names the source, is unique on its ray, and puts the earlier layer in front where depths tie.
struct Fragment {
  depth: f32,
  key: u32,
  color: vec4f,
}

// Keeps faint opacities above the smallest half float, below which some GPUs give 0.
const COLOR_SCALE = vec4f(1, 1, 1, 1024);

fn pack(fragment: Fragment) -> vec4u {
  let color = fragment.color * COLOR_SCALE;
  return vec4u(bitcast<u32>(fragment.depth), fragment.key, pack2x16float(color.rg), pack2x16float(color.ba));
}

fn unpack(words: vec4u) -> Fragment {
  let color = vec4f(unpack2x16float(words.z), unpack2x16float(words.w));
  return Fragment(bitcast<f32>(words.x), words.y, color * (1 / COLOR_SCALE));
}

fn fragmentAt(address: u32) -> Fragment {
  return unpack(pool::texel(place(address)));
}

fn inFront(depth: f32, key: u32, otherDepth: f32, otherKey: u32) -> bool {
  return (depth < otherDepth) | ((depth == otherDepth) & (key < otherKey));
}
