// The thesis, section 2.4.2.
import package::abuffer::resolves::entry::{either, precedes};
import package::nodes::entries;

// Sorts each of the interleaved sequences whose entries lie `gap` apart.
fn sortWithGap(length: u32, gap: u32) {
  for (var i = gap; i < length; i++) {
    let entry = entries[i];
    var hole = i;
    loop {
      let other = entries[max(hole, gap) - gap];
      let moves = (hole >= gap) & precedes(entry, other);
      entries[hole] = either(entry, other, moves);
      hole -= gap;
      continuing {
        break if !moves;
      }
    }
  }
}

fn sort(length: u32) {
  sortWithGap(length, 1u);
}
