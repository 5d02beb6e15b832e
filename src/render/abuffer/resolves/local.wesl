// The local array of the array resolves and the priority queue. It is linked as `nodes`.
import package::{store, status::status};
import package::abuffer::resolves::entry::{Entry, entryAt};
import constants::SIZE;

var<private> entries: array<Entry, SIZE>;

// Copies as much of the list as fits, and gives its length. A ray that loses fragments is counted.
fn gather(ray: u32, count: u32) -> u32 {
  if count > SIZE {
    atomicAdd(&status.truncated, 1u);
  }
  let length = min(count, SIZE);
  var address = store::start(ray);
  for (var i = 0u; i < length; i++) {
    entries[i] = entryAt(address);
    address = store::next(address);
  }
  return length;
}

fn nodeAt(index: u32) -> Entry {
  return entries[index];
}

fn setNode(index: u32, entry: Entry) {
  entries[index] = entry;
}
