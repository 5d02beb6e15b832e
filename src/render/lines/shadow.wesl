// A layer's shadows as one surface on the ground. A triangle covers the page, and gives each shaded ray a fragment.
import package::{abuffer::fragment::Fragment, lines::ground::{depthOfPlane, ground}, view::{lens, rayThrough}};
import package::surfaces::deliver::{append, destination};

struct Cover {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) lens: vec4f,
  @location(1) @interpolate(flat, either) plane: vec4f,
  @location(2) @interpolate(flat, either) color: vec4f,
  @location(3) @interpolate(flat, either) key: u32,
  @location(4) @interpolate(flat, either) to: vec4u,
}

// The sums of cast.wesl.
var darkness: texture_2d<f32>;

const LARGEST_HALF = 65504.0;

@vertex
fn placeCorner(@builtin(vertex_index) corner: u32) -> Cover {
  let position = vec4f(4 * vec2f(f32(corner & 1u), f32(corner >> 1u)) - 1, 0.5, 1);
  return Cover(position, lens(), ground.plane - vec4f(0, 0, 0, ground.lift), ground.color, ground.key, destination());
}

@fragment
fn drawShadow(cover: Cover) {
  let sums = min(textureLoad(darkness, vec2i(cover.position.xy), 0), vec4f(LARGEST_HALF));
  let depth = depthOfPlane(rayThrough(cover.lens, cover.position.xy), cover.plane);
  let color = select(cover.color.rgb, sums.rgb / max(sums.a, 1e-20), cover.color.r < 0);
  let opacity = select(0, cover.color.a * (1 - exp(-sums.a)), (depth >= 0) & (sums.a > 0));
  append(Fragment(depth, cover.key, vec4f(color, opacity)), cover.position.xy, cover.to);
}
