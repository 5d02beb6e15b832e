// Two-sided Phong with a light along the view, for four points at a time.

struct Lighting {
  // On the colour.
  factor: vec4f,
  // White, to be added.
  highlight: vec4f,
}

// `phong` holds ambient, diffuse and specular; `facing` is |n·l|.
fn lighting(phong: vec3f, facing: vec4f) -> Lighting {
  let square = facing * facing;
  let eighth = (square * square) * (square * square);
  return Lighting(phong.x + phong.y * facing, phong.z * ((eighth * eighth) * (eighth * eighth)));
}

// |n·l| for normals of any length in view space; 1 where they vanish.
fn facingOf(x: vec4f, y: vec4f, z: vec4f) -> vec4f {
  let squared = x * x + y * y + z * z;
  return select(vec4f(1), abs(z) * inverseSqrt(squared), squared > vec4f(1e-30));
}
