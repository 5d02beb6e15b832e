// One grid's numbers. See grid-medium.ts.
import package::media::span::Placement;
import super::{locator, objects, ticks};

struct Params {
  placement: Placement,
  // The texel at which the layer's records start.
  base: u32,
  // The first key of the fragments that it gives.
  firstKey: u32,
  // One unit of view space in the layer's own unit of length.
  @align(16) unit: f32,
  clip: array<vec4f, 16>,
  @align(16) ticks: ticks::Params,
  @align(16) location: locator::Params,
  @align(16) parts: objects::Params,
}
