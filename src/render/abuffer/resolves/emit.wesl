// Where every resolver hands over its fragments. Surfaces alone are composited on the spot. With media between
// them, their order is also written down for the pass that integrates those.
import package::rows::place;
import package::abuffer::{fragment::fragmentAt, lists::{Progress, runStarts}};
import package::composite::light::{blend, isOpaque};

struct Batch {
  start: u32,
  size: u32,
  resumed: u32,
  // How much of the resolver's work fits in one dispatch.
  steps: u32,
}

var<uniform> batch: Batch;
@if(!inPool) var order: texture_storage_2d<r32uint, write>;
@if(inPool) var order: texture_storage_2d<r32uint, read_write>;
var<private> runStart: u32;

fn openRun(ray: u32) {
  @if(media || inPool) {
    runStart = runStarts[ray];
  }
}

// Marks the ray finished at its last fragment, or when nothing behind can show.
fn emit(before: Progress, address: u32, count: u32) -> Progress {
  @if(media) {
    textureStore(order, place(runStart + before.emitted), vec4u(address));
  }
  let light = blend(before.light, fragmentAt(address).color);
  let emitted = before.emitted + 1u;
  return Progress(light, emitted, address, u32((emitted == count) | isOpaque(light)), before.built);
}
