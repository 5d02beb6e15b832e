// Colours packed into 32 bits. The top byte is the value; see narrow.wesl for what a decoder gives.

var<private> pivot: f32;
var<private> scale: f32;

fn begin(whole: u32, fraction: f32, tableScale: f32) {
  pivot = f32(whole) + fraction;
  scale = tableScale;
}

fn toValues(stored: vec4u) -> vec4f {
  return vec4f(stored & vec4u(0xff000000u));
}

fn toPositions(values: vec4f) -> vec4f {
  return (values - pivot) * scale;
}

fn positionsPerValue() -> f32 {
  return scale;
}
