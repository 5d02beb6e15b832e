// Two-sided Phong with a light along the view, for four points at a time.

struct Lighting {
  // On the colour.
  factor: vec4f,
  // White, to be added.
  highlight: vec4f,
}

fn lightingBy(phong: vec3f, facing: vec4f, squared: vec4f) -> Lighting {
  // A CPU is slow on numbers that are too small to be normal, and no highlight shows down there.
  let second = max(squared, vec4f(1.0 / 8.0));
  let eighth = (second * second) * (second * second);
  return Lighting(phong.x + phong.y * facing, phong.z * ((eighth * eighth) * (eighth * eighth)));
}

// `phong` holds ambient, diffuse and specular; `facing` is |n·l|.
fn lighting(phong: vec3f, facing: vec4f) -> Lighting {
  return lightingBy(phong, facing, facing * facing);
}

// For normals of any length in view space. Where they vanish, they face the light. The highlight needs no root, and
// so does not wait for one.
fn lightingAcross(phong: vec3f, x: vec4f, y: vec4f, z: vec4f) -> Lighting {
  let along = clamp(z * z, vec4f(1e-30), vec4f(1e37));
  let squared = along / (x * x + y * y + along);
  return lightingBy(phong, sqrt(squared), squared);
}
