// Turns tallies into a ray's maps: greatest importance, its depth, coverage, and directional variance.
// Where there is no fragment, all are 0.
import package::lines::{importance::STEPS, tallies::{DIRECTION_STEPS, WORDS, survey, tallies}};

var made: texture_storage_2d<rgba32uint, write>;

@compute @workgroup_size(64)
fn makeMaps(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= survey.size.x {
    return;
  }
  let first = WORDS * (id.x + id.y * survey.size.x);
  let greatest = tallies[first];
  var here = vec4f(f32(greatest >> 16u) / STEPS, (1 + STEPS - f32(greatest & 0xffffu)) / STEPS, 1, 0);
  @if(counting) {
    let sum = vec3f(bitcast<vec3i>(vec3u(tallies[first + 2u], tallies[first + 3u], tallies[first + 4u])));
    here.z = f32(tallies[first + 1u]);
    // The thesis, equation 3.1.
    here.w = saturate(1 - length(sum) / (DIRECTION_STEPS * max(here.z, 1)));
  }
  textureStore(made, id.xy, bitcast<vec4u>(select(vec4f(0), here, greatest != 0u)));
}
