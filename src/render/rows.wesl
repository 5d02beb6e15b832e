// Where an array's element lies in a texture of 4,096 texels a row. See gpu/texels.ts.
fn place(index: u32) -> vec2i {
  return vec2i(i32(index & 4095u), i32(index >> 12u));
}
