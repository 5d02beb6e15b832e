// Turns a page of rays into pixels: each is the mean of its rays, over the background.
import package::{radiance, status::status, view::view};
import constants::ROWS;

var<storage, read_write> pixels: array<u32>;
@if(complexityImage) var<storage, read_write> complexities: array<u32>;

struct Pixel {
  // Premultiplied.
  color: vec4f,
  complexity: u32,
}

fn pixelAt(position: vec2u, side: u32, background: vec3f) -> Pixel {
  var sum = vec4f(0);
  var deepest = 0u;
  var ray = vec2u(0);
  loop {
    let words = radiance::texel(vec2i(position * side + ray));
    let light = vec4f(unpack2x16unorm(words.x), unpack2x16unorm(words.y));
    @if(transparent) {
      sum += vec4f(light.rgb, 1 - light.a);
    }
    @if(!transparent) {
      sum += vec4f(saturate(light.rgb + light.a * background), 1);
    }
    deepest = max(deepest, words.z);
    continuing {
      ray = select(vec2u(ray.x + 1u, ray.y), vec2u(0u, ray.y + 1u), ray.x + 1u == side);
      break if ray.y == side;
    }
  }
  return Pixel(sum / f32(side * side), deepest);
}

// PNG and ImageData both hold colours that are not multiplied by their opacity.
fn straight(color: vec4f) -> vec4f {
  return vec4f(color.rgb / max(color.a, 1e-6), color.a);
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
    pixels[y * size.x + id.x] = pack4x8unorm(straight(pixel.color));
    @if(complexityImage) {
      complexities[y * size.x + id.x] = pixel.complexity;
    }
    deepest = max(deepest, pixel.complexity);
  }
  atomicMax(&status.maxDepthComplexity, deepest);
}
