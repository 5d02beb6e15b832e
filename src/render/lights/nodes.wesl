// A deep shadow map (after Lokovic and Veach 2000) tells how much light gets to each depth of each of a light's rays.
// A ray has a node for each level that its transmittance falls through, with the depth of that fall and the
// transmittance just before and after it. So the light that reaches a surface is exact, and elsewhere within a level.

// maps.ts has the same figure. Four halvings search them.
const NODES = 15;

// The last is where a ray becomes opaque.
fn levelOf(node: i32) -> f32 {
  return max(f32(NODES - 1 - node) / NODES, 1.0 / 512.0);
}

// How many levels lie above a transmittance.
fn levelsAbove(passed: f32) -> i32 {
  return select(clamp(i32(ceil((1 - passed) * NODES)) - 1, 0, NODES - 1), NODES, passed < levelOf(NODES - 1));
}

const STEPS = vec3f(65535, 255, 255);

// From a depth, and the transmittance before and after it.
fn packNode(node: vec3f) -> u32 {
  let steps = vec3u(saturate(node) * STEPS + 0.5);
  return (steps.x << 16u) | (steps.y << 8u) | steps.z;
}

fn unpackNode(word: u32) -> vec3f {
  return vec3f(vec3i(vec3u(word >> 16u, (word >> 8u) & 255u, word & 255u))) / STEPS;
}
