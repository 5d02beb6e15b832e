// Whole numbers of up to 16 bits, which float32 holds with room to interpolate.
// A decoder gives `toValues`, applied before interpolation, and `toPositions` in the table, applied after.

var<private> pivot: f32;
var<private> scale: f32;

fn begin(whole: u32, fraction: f32, tableScale: f32) {
  pivot = f32(whole) + fraction;
  scale = tableScale;
}

fn toValues(stored: vec4u) -> vec4f {
  return vec4f(vec4i(stored));
}

fn toPositions(values: vec4f) -> vec4f {
  return (values - pivot) * scale;
}

fn positionsPerValue() -> f32 {
  return scale;
}
