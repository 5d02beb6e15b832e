// Reads a cuckoo table that hashing.ts built. A key is in one of two texels, so a look-up needs no loop.

// `shift` is 32 less the bits of a texel's number.
fn homesOf(key: u32, shift: u32) -> vec2u {
  return vec2u(key * 2654435761u, (key ^ (key >> 15u)) * 2246822519u) >> vec2u(shift);
}

// 0 where the key is in neither texel.
fn valueIn(first: vec4u, second: vec4u, key: u32) -> u32 {
  let found = select(vec4u(0), vec4u(first.yw, second.yw), vec4u(first.xz, second.xz) == vec4u(key));
  return found.x | found.y | found.z | found.w;
}
