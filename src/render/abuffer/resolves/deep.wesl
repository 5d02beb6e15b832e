// The priority queue for lists of any length. Its heap is in global memory, so it can stop after any step and go on
// in the next dispatch, and a list of n fragments costs n log n.
import package::{store, nodes::{runLength, setNode}};
import package::abuffer::lists::Progress;
import package::abuffer::resolves::{emit::{batch, emit}, entry::Entry, heap::{buildStep, parents, take}};

const GATHERS_PER_STEP = 8u;

fn resolve(ray: u32, count: u32, before: Progress) -> Progress {
  runLength = count;
  var state = before;
  if state.built == 0u {
    state.latest = store::start(ray);
  }
  let gathered = min(state.built + GATHERS_PER_STEP * batch.steps, count);
  for (; state.built < gathered; state.built++) {
    setNode(state.built, Entry(0, 0u, state.latest));
    state.latest = store::next(state.latest);
  }
  let complete = count + parents(count);
  let built = select(0u, min(state.built + batch.steps, complete), state.built >= count);
  for (; state.built < built; state.built++) {
    buildStep(state.built - count, count, false);
  }
  for (var step = 0u; (step < batch.steps) & (state.built == complete) & (state.finished == 0u); step++) {
    state = emit(state, take(count - state.emitted, false).address, count);
  }
  return state;
}
