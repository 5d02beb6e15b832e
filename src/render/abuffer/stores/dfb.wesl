// The dynamic fragment buffer (Lindholm and others 2015, section 4): each ray has a run of just its own length.
// A first fill with no capacity leaves the counts in `heads`; the prefix sum turns them into the runs' starts.
import package::abuffer::stores::slots::{Slots, heads, counts};

fn claim(ray: u32, room: Slots) -> u32 {
  return atomicAdd(&heads[ray], 1u);
}

fn census(ray: u32) -> u32 {
  return counts[ray];
}

fn start(ray: u32) -> u32 {
  return heads[ray] - counts[ray];
}

fn next(address: u32) -> u32 {
  return address + 1u;
}
