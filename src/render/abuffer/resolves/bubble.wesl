// The thesis, section 2.4.2.
import package::abuffer::resolves::entry::{either, precedes};
import package::nodes::entries;

fn sort(length: u32) {
  for (var unsorted = length; unsorted > 1u; unsorted--) {
    var rising = entries[0];
    for (var i = 1u; i < unsorted; i++) {
      let other = entries[i];
      let swap = precedes(other, rising);
      entries[i - 1u] = either(rising, other, swap);
      rising = either(other, rising, swap);
    }
    entries[unsorted - 1u] = rising;
  }
}
