// For each ray of a survey: its greatest importance with that fragment's nearness below it, which is 0 only where
// there is no fragment; then, if they are counted, the fragments' number and the sum of their directions.
@if(counting) const WORDS = 5u;
@if(!counting) const WORDS = 1u;
const DIRECTION_STEPS = 4096.0;

struct Survey {
  size: vec2u,
  // Maps count depth from the layer's nearest, as a share of its extent.
  @align(16) nearest: f32,
  perDepth: f32,
}

var<uniform> survey: Survey;
@if(aside) var<storage, read_write> tallies: array<atomic<u32>>;
@if(!aside) var<storage> tallies: array<u32>;
