// The mean of the maps over 5 × 5 pixels (the thesis, section 3.2.2). They come with a margin of two pixels.
// An empty ray has no depth and no directions, so those two are means over the others.
import package::{maps, view::view};

var made: texture_storage_2d<rgba32uint, write>;

@compute @workgroup_size(64)
fn blur(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= view.tileSize.x {
    return;
  }
  var sum = vec4f(0);
  var covered = 0.0;
  // Only fragments read the maps, so an empty ray is spared the work.
  let rows = select(0u, 5u, maps::texel(vec2i(id.xy + 2u * view.antialias)).z != 0u);
  for (var y = 0u; y < rows; y++) {
    for (var x = 0u; x < 5u; x++) {
      let there = bitcast<vec4f>(maps::texel(vec2i(id.xy + view.antialias * vec2u(x, y))));
      sum += there;
      covered += min(there.z, 1);
    }
  }
  textureStore(made, id.xy, bitcast<vec4u>(sum / max(vec4f(25, covered, 25, covered), vec4f(1))));
}
