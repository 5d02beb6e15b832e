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

// 1 - exp(-depth) cancels in float32 for thin pieces, so they take its series.
fn opacityPer(depths: vec4f) -> vec4f {
  let thin = 1 + depths * (depths * (1.0 / 6.0) - 0.5);
  return select((1 - exp(-depths)) / depths, thin, depths < vec4f(0.03));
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
