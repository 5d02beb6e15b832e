// A heap of WIDTH children to a node (the thesis, section 2.4.3), in whichever memory `nodes` stands for.
// Its root is the nearest entry, or with `farthestFirst` the farthest.
import package::{abuffer::resolves::entry::{Entry, either, precedes}, nodes::{nodeAt, setNode}};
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
      let child = nodeAt(min(at, max(length, 1u) - 1u));
      let better = (at < length) & above(child, best, farthestFirst);
      best = either(best, child, better);
      bestAt = select(bestAt, at, better);
    }
    setNode(hole, best);
    let settled = bestAt == hole;
    hole = bestAt;
    continuing {
      break if settled;
    }
  }
}

fn parents(length: u32) -> u32 {
  return (length + WIDTH - 2u) / WIDTH;
}

// Building takes one step for each parent, from the last.
fn buildStep(step: u32, length: u32, farthestFirst: bool) {
  let parent = parents(length) - 1u - step;
  sink(nodeAt(parent), parent, length, farthestFirst);
}

fn build(length: u32, farthestFirst: bool) {
  for (var step = 0u; step < parents(length); step++) {
    buildStep(step, length, farthestFirst);
  }
}

// Removes the root, which leaves a heap one shorter.
fn take(length: u32, farthestFirst: bool) -> Entry {
  let root = nodeAt(0u);
  sink(nodeAt(length - 1u), 0u, length - 1u, farthestFirst);
  return root;
}

fn sort(length: u32) {
  build(length, true);
  for (var rest = length; rest > 1u; rest--) {
    setNode(rest - 1u, take(rest, true));
  }
}
