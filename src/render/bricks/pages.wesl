// The page table: a hash table of the bricks that are resident or known to be empty. See page-table.ts.
import package::{hashing::{homesOf, valueIn}, pageTable, rows::place};

const MISSING = 0xffffffffu;
const EMPTY = 0xfffffffeu;

// Gives the brick's place in its pool, or one of the above. Entries are stored with their bits flipped.
fn lookUp(id: u32, shift: u32) -> u32 {
  let homes = homesOf(id, shift);
  return ~valueIn(pageTable::texel(place(homes.x)), pageTable::texel(place(homes.y)), id);
}
