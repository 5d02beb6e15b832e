// Turns a page of rays into pixels: each is the mean of its rays, over the background.
import package::{radiance, status::status, view::view};
import constants::ROWS;

var<storage, read_write> pixels: array<u32>;
@if(complexityImage) var<storage, read_write> complexities: array<u32>;

struct Pixel {
  color: vec3f,
  complexity: u32,
}

fn pixelAt(position: vec2u, side: u32, background: vec3f) -> Pixel {
  var sum = vec3f(0);
  var deepest = 0u;
  var ray = vec2u(0);
  loop {
    let words = radiance::texel(vec2i(position * side + ray));
    let light = vec4f(unpack2x16unorm(words.x), unpack2x16unorm(words.y));
    sum += saturate(light.rgb + light.a * background);
    deepest = max(deepest, words.z);
    continuing {
      ray = select(vec2u(ray.x + 1u, ray.y), vec2u(0u, ray.y + 1u), ray.x + 1u == side);
      break if ray.y == side;
    }
  }
  return Pixel(sum / f32(side * side), deepest);
}

// The tile is the whole page here.
@compute @workgroup_size(64)
fn develop(@builtin(global_invocation_id) id: vec3u) {
  let side = view.antialias;
  let background = view.background;
  let size = view.tileSize / side;
  if id.x >= size.x {
    return;
  }
  var deepest = 0u;
  for (var y = id.y * ROWS; y < min((id.y + 1u) * ROWS, size.y); y++) {
    let pixel = pixelAt(vec2u(id.x, y), side, background);
    pixels[y * size.x + id.x] = pack4x8unorm(vec4f(pixel.color, 1));
    @if(complexityImage) {
      complexities[y * size.x + id.x] = pixel.complexity;
    }
    deepest = max(deepest, pixel.complexity);
  }
  atomicMax(&status.maxDepthComplexity, deepest);
}
