// Per-pixel depth peeling (Lindholm and others 2015, section 5.2). Each pass scans the list for the SIZE nearest
// fragments behind the last one emitted. It compares keys as well as depths, so a tie across passes loses nothing.
import package::{store, status::status, view::FAR};
import package::abuffer::lists::Progress;
import package::abuffer::resolves::{emit::{batch, emit}, entry::{Entry, either, entryAt, precedes}};
import constants::{SIZE, LONGEST_SCAN};

const NONE = Entry(FAR, 0u, 0u);

// A scan that was paused, because it is longer than one dispatch may loop.
struct Shortlist {
  scanned: u32,
  address: u32,
  nearest: array<Entry, SIZE>,
}

var<storage, read_write> shortlists: array<Shortlist>;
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

fn clearNearest() {
  for (var i = 0; i < SIZE; i++) {
    nearest[i] = NONE;
  }
}

// Gives the address at which the list goes on.
fn scan(first: u32, length: u32, state: Progress) -> u32 {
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
  return address;
}

fn emitNearest(before: Progress, count: u32) -> Progress {
  var state = before;
  for (var i = 0; i < SIZE; i++) {
    if state.finished == 0u {
      state = emit(state, nearest[i].address, count);
    }
  }
  return state;
}

@if(!pausing)
fn resolve(ray: u32, count: u32, before: Progress) -> Progress {
  let first = store::start(ray);
  var state = before;
  var passesLeft = batch.passes;
  loop {
    clearNearest();
    _ = scan(first, count, state);
    state = emitNearest(state, count);
    passesLeft--;
    continuing {
      break if (state.finished != 0u) | (passesLeft == 0u);
    }
  }
  return state;
}

@if(pausing)
fn resolve(ray: u32, count: u32, before: Progress) -> Progress {
  var state = before;
  var paused = Shortlist();
  if state.shortlist == 0u {
    state.shortlist = atomicAdd(&status.shortlists, 1u) + 1u;
  } else {
    paused = shortlists[state.shortlist - 1u];
  }
  nearest = paused.nearest;
  if paused.scanned == 0u {
    clearNearest();
    paused.address = store::start(ray);
  }
  let length = min(count - paused.scanned, LONGEST_SCAN);
  let address = scan(paused.address, length, state);
  let scanned = (paused.scanned + length) % count;
  shortlists[state.shortlist - 1u] = Shortlist(scanned, address, nearest);
  if scanned == 0u {
    state = emitNearest(state, count);
  }
  return state;
}
