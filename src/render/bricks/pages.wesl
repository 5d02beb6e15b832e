// The page table: a hash table of the bricks that are resident or known to be empty. Any other is missing.
// A brick is in one of two texels, so a look-up needs no loop. See page-table.ts.
import package::{pageTable, rows::place};

const MISSING = 0xffffffffu;
const EMPTY = 0xfffffffeu;

// `shift` is 32 less the bits of a texel's number. Gives the brick's place in its pool, or one of the above.
fn lookUp(id: u32, shift: u32) -> u32 {
  let first = pageTable::texel(place((id * 2654435761u) >> shift));
  let second = pageTable::texel(place(((id ^ (id >> 15u)) * 2246822519u) >> shift));
  let inFirst = select(select(MISSING, first.y, first.x == id), first.w, first.z == id);
  return select(select(inFirst, second.y, second.x == id), second.w, second.z == id);
}
