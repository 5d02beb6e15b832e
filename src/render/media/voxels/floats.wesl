// Floats, brought to the table's scale before interpolation, so that neither huge nor tiny data leaves float32.
// WGSL promises nothing of NaN and infinities, so the upload replaces them: NaN by all bits set.
import package::media::filtering::GAP;

var<private> pivot: f32;
var<private> scale: f32;

fn begin(whole: u32, fraction: f32, tableScale: f32) {
  pivot = f32(whole) + fraction;
  scale = tableScale;
}

fn toValues(stored: vec4u) -> vec4f {
  let values = clamp((bitcast<vec4f>(stored) - pivot) * scale, vec4f(-1e11), vec4f(1e11));
  return select(values, vec4f(GAP), stored == vec4u(0xffffffffu));
}

fn toPositions(values: vec4f) -> vec4f {
  return values;
}

fn positionsPerValue() -> f32 {
  return 1;
}
