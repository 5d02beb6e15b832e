// The fixed fragment buffer (Lindholm and others 2015, section 4): every ray has the same number of slots.
import package::abuffer::stores::slots::{Slots, slots, heads, NO_SLOT};

// Eight neighbouring rays interleave their slots, so that a triangle writes runs of memory.
fn firstSlot(ray: u32, layers: u32) -> u32 {
  return (ray & ~7u) * layers + (ray & 7u);
}

fn start(ray: u32) -> u32 {
  return firstSlot(ray, slots.layers);
}

fn claim(ray: u32, room: Slots) -> u32 {
  let layer = atomicAdd(&heads[ray], 1u);
  return select(NO_SLOT, firstSlot(ray, room.layers) + 8u * layer, layer < room.layers);
}

fn census(ray: u32) -> u32 {
  return heads[ray];
}

fn next(address: u32) -> u32 {
  return address + 8u;
}
