// Per-pixel linked lists (Lindholm and others 2015, section 4): one counter hands out nodes to all rays.
import package::{abuffer::stores::slots::{Slots, heads, counts, linkAt, setLink}, status::status};

fn claim(ray: u32, room: Slots) -> u32 {
  let node = atomicAdd(&status.allocated, 1u);
  atomicAdd(&counts[ray], 1u);
  if node < room.capacity {
    setLink(node, atomicExchange(&heads[ray], node));
  }
  return node;
}

fn census(ray: u32) -> u32 {
  return counts[ray];
}

fn start(ray: u32) -> u32 {
  return heads[ray];
}

fn next(address: u32) -> u32 {
  return linkAt(address);
}
