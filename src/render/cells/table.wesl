// Reads the table that `preintegrate.wesl` built.
import package::cells::optics::{Optics, SIDE, SLICES_PER_OCTAVE};

var preintegrated: texture_3d<f32>;
var trilinear: sampler;

// What a piece adds to its mean colour. The last channel is above 0 where the table cannot tell.
fn addedColor(optics: Optics, positions: vec2f, length: f32) -> vec4f {
  let nodes = positions * (f32(SIDE - 1) / optics.table.bins);
  let slice = max(log2(max(length / optics.shortest, 1)) * SLICES_PER_OCTAVE, 0);
  let beyond = any(nodes < vec2f(-0.01)) | any(nodes > vec2f(SIDE - 0.99)) | (slice > f32(optics.slices - 1u));
  let at = (vec3f(nodes, f32(optics.firstSlice) + slice) + 0.5) / vec3f(textureDimensions(preintegrated));
  return textureSampleLevel(preintegrated, trilinear, at, 0) + vec4f(0, 0, 0, f32(beyond));
}
