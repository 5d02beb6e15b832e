// How an object, or a volume without labels, is drawn. look-records.ts writes these records into the tables.
// Whatever a shader does not use of one is not read.
import package::{rows::place, tables, shading::lightingAcross, media::filtering::Points};
@if(lights) import package::lights::shine::shinesAt;
import package::transfer::table::Table;

const DVR = 1u;
const MIP = 2u;
const ISO = 3u;
const CONTOUR = 4u;
const SURFACE = 5u;

const CURVE_TEXELS = 4u;

// A table, in which a value lies at the position (value - whole - fraction) * scale.
struct Curve {
  table: Table,
  whole: u32,
  fraction: f32,
  scale: f32,
  mode: u32,
}

struct Look {
  // The transfer function: extinction over one of its units, and colour times that.
  curve: Curve,
  tint: vec3f,
  // One of those units in the layer's own unit of length, inverted.
  density: f32,
  phong: vec3f,
  // Tone shading adds `warm` to the colour, and by the share t of coolness, `toCool` to that and its w to the factor.
  warm: vec3f,
  toCool: vec4f,
  light: vec3f,
  // Where its clip planes are, how many, its curve over gradient magnitude, and its curves for each magnitude.
  clipStart: u32,
  clipCount: u32,
  gradientCurve: u32,
  slicesStart: u32,
}

fn wordsAt(texel: u32) -> vec4u {
  return tables::texel(place(texel));
}

fn floatsAt(texel: u32) -> vec4f {
  return bitcast<vec4f>(wordsAt(texel));
}

// A layer's records point to each other relative to `base`.
fn curveAt(base: u32, record: u32) -> Curve {
  let numbers = floatsAt(base + record + 2u);
  let words = wordsAt(base + record + 3u);
  let table = Table(floatsAt(base + record), floatsAt(base + record + 1u), numbers.x, numbers.y, i32(base + words.x));
  return Curve(table, words.y, numbers.z, numbers.w, words.z);
}

fn lookAt(base: u32, record: u32) -> Look {
  let at = base + record + CURVE_TEXELS;
  let gain = floatsAt(at);
  let more = wordsAt(at + 5u);
  return Look(
    curveAt(base, record), gain.rgb, gain.a, floatsAt(at + 1u).xyz,
    floatsAt(at + 2u).rgb, floatsAt(at + 3u), floatsAt(at + 4u).xyz,
    more.x, more.y, more.z, more.w,
  );
}

// For four points: the factors on red, green and blue, and what is added to them.
struct Shade {
  factors: mat3x4f,
  added: mat3x4f,
}

// Only under a scene's own lights do the three factors differ.
@if(lights) const TINTED = true;
@if(!lights) const TINTED = false;

// Both are in view space, and `gradients` point into the matter.
fn shadeOf(look: Look, points: mat3x4f, gradients: Points, toned: bool) -> Shade {
  let phong = lightingAcross(look.phong, gradients.x, gradients.y, gradients.z);
  var shade = Shade(mat3x4f(phong.factor, phong.factor, phong.factor), mat3x4f(phong.highlight, phong.highlight, phong.highlight));
  @if(lights) {
    let shines = shinesAt(look.phong, points, mat3x4f(gradients.x, gradients.y, gradients.z));
    shade = Shade(shines.factors, shines.highlights);
  }
  if toned {
    // Hadwiger and others 2003, equations 3 to 5, with the normal pointing out of the matter.
    let squared = gradients.x * gradients.x + gradients.y * gradients.y + gradients.z * gradients.z;
    let along = gradients.x * look.light.x + gradients.y * look.light.y + gradients.z * look.light.z;
    let t = 0.5 - 0.5 * select(vec4f(0), along * inverseSqrt(squared), squared > vec4f(1e-30));
    shade.factors += mat3x4f(t, t, t) * look.toCool.w;
    shade.added += mat3x4f(look.warm.r + t * look.toCool.r, look.warm.g + t * look.toCool.g, look.warm.b + t * look.toCool.b);
  }
  return shade;
}
