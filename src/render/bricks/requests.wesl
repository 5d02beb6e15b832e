// How rays tell the host which bricks they lack (Fogal and others 2013, section 5.3). See requests.ts.
import constants::REQUEST_SLOTS;

const PROBES = 4u;

struct Requests {
  // The first ray to fall short sets this, and lists the bricks that it needs of each medium at that depth. Loading
  // those together lets at least one ray go on, however small the pool or full the sets.
  leaderChosen: atomic<u32>,
  leaderNeeds: array<u32, 255>,
  // Two sets of ids, without locks: the bricks that rays wait for, then those they only expect to need.
  sets: array<atomic<u32>, 2 * REQUEST_SLOTS>,
  // Whether a ray has entered the brick in each slot of the pools.
  used: array<u32>,
}

var<storage, read_write> requests: Requests;

// The ray has met a brick that is not resident at the level it wants.
var<private> fellShort: bool;
// No coarser brick stands in for it either.
var<private> blind: bool;
// The ray has saved its state where it fell short, and is only drawing on.
var<private> previewing: bool;

// A request that finds no room is dropped. The ray will make it again.
fn request(id: u32, awaited: bool) {
  let start = select(REQUEST_SLOTS, 0u, awaited);
  var probe = (id * 2654435761u) >> 16u;
  let last = probe + PROBES;
  loop {
    let found = atomicCompareExchangeWeak(&requests.sets[start + probe % REQUEST_SLOTS], 0u, id);
    probe++;
    continuing {
      break if found.exchanged | (found.old_value == id) | (probe == last);
    }
  }
}

fn becomeLeader() -> bool {
  return atomicExchange(&requests.leaderChosen, 1u) == 0u;
}
