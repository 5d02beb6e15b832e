// The thesis's priority queue (section 2.4.4): it takes from the heap only until the ray is opaque.
import package::abuffer::{lists::Progress, resolves::{emit::emit, heap::{build, take}}};
import package::nodes::gather;

fn resolve(ray: u32, count: u32, before: Progress) -> Progress {
  let length = gather(ray, count);
  build(length, false);
  var state = before;
  loop {
    state = emit(state, take(length - state.emitted, false).address, length);
    continuing {
      break if state.finished != 0u;
    }
  }
  return state;
}
