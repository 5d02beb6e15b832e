// A heap's nodes in the ray's own run of `order`, for lists that no local array holds. A node is only an address.
// The root is the run's last word, so each word that the heap gives up is the one that `emit` writes next.
import package::rows::place;
import package::abuffer::resolves::{emit::{order, runStart}, entry::{Entry, entryAt}};

var<private> runLength: u32;

fn placeOf(index: u32) -> vec2i {
  return place(runStart + runLength - 1u - index);
}

fn nodeAt(index: u32) -> Entry {
  return entryAt(textureLoad(order, placeOf(index)).x);
}

fn setNode(index: u32, entry: Entry) {
  textureStore(order, placeOf(index), vec4u(entry.address));
}
