// Whole numbers of 32 bits. The table's pivot is taken off exactly, before float32 can round the low bits away.

var<private> pivot: vec4u;
var<private> rest: f32;
var<private> scale: f32;

fn begin(whole: u32, fraction: f32, tableScale: f32) {
  pivot = vec4u(whole);
  rest = fraction;
  scale = tableScale;
}

fn toValues(stored: vec4u) -> vec4f {
  let apart = vec4f(max(stored, pivot) - min(stored, pivot));
  return select(apart, -apart, stored < pivot);
}

fn toPositions(values: vec4f) -> vec4f {
  return (values - rest) * scale;
}

fn positionsPerValue() -> f32 {
  return scale;
}
