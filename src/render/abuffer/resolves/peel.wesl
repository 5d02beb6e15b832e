// Per-pixel depth peeling (Lindholm and others 2015, section 5.2). Each pass scans the list for the SIZE nearest
// fragments behind the last one emitted. It compares keys as well as depths, so a tie across passes loses nothing.
import package::{store, view::FAR};
import package::abuffer::lists::Progress;
import package::abuffer::resolves::{emit::{batch, emit}, entry::{Entry, either, entryAt, precedes}};
import constants::SIZE;

const NONE = Entry(FAR, 0u, 0u);

var<private> nearest: array<Entry, SIZE>;

// Indices are constant once the loop is unrolled, so the array can stay in registers.
fn insert(entry: Entry) {
  var displaces = precedes(entry, nearest[SIZE - 1]);
  for (var i = SIZE - 1; i > 0; i--) {
    let displacesNearer = precedes(entry, nearest[i - 1]);
    nearest[i] = either(nearest[i], either(entry, nearest[i - 1], displacesNearer), displaces);
    displaces = displacesNearer;
  }
  nearest[0] = either(nearest[0], entry, displaces);
}

fn scan(first: u32, length: u32, state: Progress) {
  for (var i = 0; i < SIZE; i++) {
    nearest[i] = NONE;
  }
  let latest = either(entryAt(state.latest), Entry(-1, 0u, 0u), state.emitted == 0u);
  var address = first;
  var left = length;
  loop {
    let entry = entryAt(address);
    insert(Entry(select(FAR, entry.depth, precedes(latest, entry)), entry.key, address));
    left--;
    continuing {
      address = store::next(address);
      break if left == 0u;
    }
  }
}

fn emitNearest(before: Progress, count: u32) -> Progress {
  // A copy, since an index that varies would force `nearest` out of the registers.
  var addresses: array<u32, SIZE>;
  for (var i = 0; i < SIZE; i++) {
    addresses[i] = nearest[i].address;
  }
  var state = before;
  var next = 0;
  loop {
    state = emit(state, addresses[next], count);
    next++;
    continuing {
      break if (state.finished != 0u) | (next == SIZE);
    }
  }
  return state;
}

fn resolve(ray: u32, count: u32, before: Progress) -> Progress {
  let first = store::start(ray);
  var state = before;
  var passesLeft = batch.steps;
  loop {
    scan(first, count, state);
    state = emitNearest(state, count);
    passesLeft--;
    continuing {
      break if (state.finished != 0u) | (passesLeft == 0u);
    }
  }
  return state;
}
