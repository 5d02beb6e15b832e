// Paged linked lists (the thesis, section 4.2.2), with no lock. A head holds the ray's newest page and, in its low
// bits, how many fragments have asked for a slot there. Whoever finds the page full links a new one in front.
// Several may do so at once, which leaves pages partly filled, so each link holds its page's fill too.
import package::{abuffer::stores::slots::{Slots, heads, counts, linkAt, setLink}, status::status};
import constants::PAGE;

const FILL_BITS = 10u;
const FILL_MASK = (1u << FILL_BITS) - 1u;
const LAST_PAGE = 0xffffffffu >> FILL_BITS;

// Pages are numbered from 1, so that a cleared head means no page.
fn filled(head: u32) -> u32 {
  return select(min(head & FILL_MASK, PAGE), 0u, head <= FILL_MASK);
}

// The address of the page's last fragment. Lists are read from there backwards.
fn lastSlot(head: u32) -> u32 {
  return ((head >> FILL_BITS) - 1u) * PAGE + filled(head) - 1u;
}

fn claim(ray: u32, room: Slots) -> u32 {
  let head = atomicAdd(&heads[ray], 1u);
  var page = head >> FILL_BITS;
  var slot = head & FILL_MASK;
  if (page == 0u) | (slot >= PAGE) {
    page = min(atomicAdd(&status.allocated, 1u) + 1u, LAST_PAGE);
    let older = atomicExchange(&heads[ray], (page << FILL_BITS) | 1u);
    // The top bit tells the census that so many asked at once that the count ran into the page's number.
    atomicAdd(&counts[ray], filled(older) | select(0u, 1u << 31u, slot == FILL_MASK));
    if page * PAGE <= room.capacity {
      setLink(page - 1u, lastSlot(older));
    }
    slot = 0u;
  }
  return (page - 1u) * PAGE + slot;
}

fn census(ray: u32) -> u32 {
  let older = counts[ray];
  if older >> 31u != 0u {
    atomicAdd(&status.spoilt, 1u);
  }
  return (older & 0x7fffffffu) + filled(heads[ray]);
}

fn start(ray: u32) -> u32 {
  return lastSlot(heads[ray]);
}

fn next(address: u32) -> u32 {
  if address % PAGE == 0u {
    return linkAt(address / PAGE);
  }
  return address - 1u;
}
