// Turns a page of rays into pixels: each is the mean of its rays, over the background.
import package::{radiance, status::status, view::view};

var<storage, read_write> pixels: array<u32>;
@if(complexityImage) var<storage, read_write> complexities: array<u32>;

// The tile is the whole page here.
@compute @workgroup_size(8, 8)
fn develop(@builtin(global_invocation_id) id: vec3u) {
  let side = view.antialias;
  let size = view.tileSize / side;
  if any(id.xy >= size) {
    return;
  }
  var sum = vec3f(0);
  var deepest = 0u;
  var ray = vec2u(0);
  loop {
    let words = radiance::texel(vec2i(id.xy * side + ray));
    let light = vec4f(unpack2x16unorm(words.x), unpack2x16unorm(words.y));
    sum += saturate(light.rgb + light.a * view.background);
    deepest = max(deepest, words.z);
    continuing {
      ray = select(vec2u(ray.x + 1u, ray.y), vec2u(0u, ray.y + 1u), ray.x + 1u == side);
      break if ray.y == side;
    }
  }
  pixels[id.y * size.x + id.x] = pack4x8unorm(vec4f(sum / f32(side * side), 1));
  @if(complexityImage) {
    complexities[id.y * size.x + id.x] = deepest;
  }
  if deepest > atomicLoad(&status.maxDepthComplexity) {
    atomicMax(&status.maxDepthComplexity, deepest);
  }
}
