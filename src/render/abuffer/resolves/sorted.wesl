// Sorts the whole local array, then blends: the papers' baseline, and with an array for each class, ppAO.
import package::sorter;
import package::abuffer::{lists::Progress, resolves::emit::emit};
import package::nodes::{entries, gather};

fn resolve(ray: u32, count: u32, before: Progress) -> Progress {
  let length = gather(ray, count);
  sorter::sort(length);
  var state = before;
  while state.finished == 0u {
    state = emit(state, entries[state.emitted].address, length);
  }
  return state;
}
