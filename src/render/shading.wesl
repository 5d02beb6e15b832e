// Two-sided Phong with a light along the view. `phong` holds ambient, diffuse and specular; `facing` is |n·l|.
// Gives the factor on a colour, and the white highlight to add.
fn lighting(phong: vec3f, facing: f32) -> vec2f {
  let square = facing * facing;
  let eighth = (square * square) * (square * square);
  return vec2f(phong.x + phong.y * facing, phong.z * (eighth * eighth) * (eighth * eighth));
}

// |n·l| for a normal of any length in view space; 1 where it vanishes.
fn facingOf(normal: vec3f) -> f32 {
  let squared = dot(normal, normal);
  return select(1.0, abs(normal.z) * inverseSqrt(squared), squared > 1e-30);
}
