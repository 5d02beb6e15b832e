// The compositor. Everything on a ray goes through `blend` or `absorb`, front to back.
// A ray's light is the colour gathered so far in rgb, and the share still let through in a.

const CLEAR = vec4f(0, 0, 0, 1);

// A ray's light, and the depth that it has come to.
struct Glided {
  light: vec4f,
  depth: f32,
}

// What lies behind can change the pixel by half a level of 255 at most.
fn isOpaque(light: vec4f) -> bool {
  return light.a < 1.0 / 512.0;
}

fn blend(light: vec4f, surface: vec4f) -> vec4f {
  let taken = light.a * surface.a;
  return vec4f(light.rgb + taken * surface.rgb, light.a - taken);
}

// (1 - exp(-d)) / d, as q / (1 + d q) with q = (exp(d) - 1) / d. Nothing cancels in thin pieces, and it takes half the
// work of `exp`. The polynomial begins as q's series, and is fitted so that no opacity errs by 0.06% of itself.
fn opacityPer(depths: vec4f) -> vec4f {
  let d = min(depths, vec4f(20));
  let square = d * d;
  let q = (1 + 0.5 * d) + square * ((1.0 / 6.0 + 0.054926 * d) + square * (0.00612427 * d - 0.00725602));
  return q / (1 + depths * q);
}

// One piece of the ray. Its matter is its colour times its extinction, and then that extinction.
fn absorbPiece(light: vec4f, matter: vec4f, length: f32) -> vec4f {
  let taken = light.a * opacityPer(vec4f(matter.a * length)).x * length;
  return light + taken * vec4f(matter.rgb, -matter.a);
}

// Four pieces of the ray, one behind the other. The last column of `matter` has their extinctions, and the others
// their red, green and blue times that. Overlapping media add their matter, which weights their colours by extinction.
fn absorb(light: vec4f, matter: mat4x4f, lengths: vec4f) -> vec4f {
  let depths = matter[3] * lengths;
  let opacityPerDepth = opacityPer(depths);
  let opacities = opacityPerDepth * depths;
  var reaching = vec4f(light.a);
  reaching.y = reaching.x - reaching.x * opacities.x;
  reaching.z = reaching.y - reaching.y * opacities.y;
  reaching.w = reaching.z - reaching.z * opacities.z;
  let gathered = (reaching * opacityPerDepth * lengths) * matter;
  return vec4f(light.rgb + gathered.rgb, reaching.w - reaching.w * opacities.w);
}
