// A heap of WIDTH children to a node in the local array (the thesis, section 2.4.3).
// Its root is the nearest entry, or with `farthestFirst` the farthest.
import package::abuffer::resolves::{entry::{Entry, either, precedes}, local::entries};
import constants::WIDTH;

fn above(a: Entry, b: Entry, farthestFirst: bool) -> bool {
  return precedes(either(a, b, farthestFirst), either(b, a, farthestFirst));
}

// Puts the entry at `start` or below it, and moves up those that belong above it.
fn sink(entry: Entry, start: u32, length: u32, farthestFirst: bool) {
  var hole = start;
  loop {
    var best = entry;
    var bestAt = hole;
    for (var sibling = 1u; sibling <= WIDTH; sibling++) {
      let at = WIDTH * hole + sibling;
      let child = entries[min(at, length - 1u)];
      let better = (at < length) & above(child, best, farthestFirst);
      best = either(best, child, better);
      bestAt = select(bestAt, at, better);
    }
    entries[hole] = best;
    let settled = bestAt == hole;
    hole = bestAt;
    continuing {
      break if settled;
    }
  }
}

fn build(length: u32, farthestFirst: bool) {
  for (var parent = (length + WIDTH - 2u) / WIDTH; parent > 0u; parent--) {
    sink(entries[parent - 1u], parent - 1u, length, farthestFirst);
  }
}

// Removes the root, which leaves a heap one shorter.
fn take(length: u32, farthestFirst: bool) -> Entry {
  let root = entries[0];
  sink(entries[length - 1u], 0u, length - 1u, farthestFirst);
  return root;
}

fn sort(length: u32) {
  build(length, true);
  for (var rest = length; rest > 1u; rest--) {
    let farthest = take(rest, true);
    entries[rest - 1u] = farthest;
  }
}
