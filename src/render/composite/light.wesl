// The compositor. Everything on a ray goes through `blend` or `absorb`, front to back.
// A ray's light is the colour gathered so far in rgb, and the share still let through in a.

const CLEAR = vec4f(0, 0, 0, 1);

// What lies behind can change the pixel by half a level of 255 at most.
fn isOpaque(light: vec4f) -> bool {
  return light.a < 1.0 / 512.0;
}

fn blend(light: vec4f, surface: vec4f) -> vec4f {
  let taken = light.a * surface.a;
  return vec4f(light.rgb + taken * surface.rgb, light.a - taken);
}

// `matter` is a piece of the ray: its optical depth in a, and its colour times that in rgb.
// Overlapping media add their matter, which weights their colours by extinction.
fn absorb(light: vec4f, matter: vec4f) -> vec4f {
  let depth = matter.a;
  // 1 - exp(-depth) cancels in float32 for thin pieces, so they take its series.
  let thin = 1 + depth * (depth * (1.0 / 6.0) - 0.5);
  let opacityPerDepth = select((1 - exp(-depth)) / depth, thin, depth < 0.03);
  return light + (light.a * opacityPerDepth) * vec4f(matter.rgb, -depth);
}
