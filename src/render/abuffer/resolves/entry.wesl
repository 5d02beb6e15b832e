import package::abuffer::fragment::{fragmentAt, inFront};

// What is sorted. Colours stay in the pool until they are blended (the thesis, section 2.4.3).
struct Entry {
  depth: f32,
  key: u32,
  address: u32,
}

fn entryAt(address: u32) -> Entry {
  let fragment = fragmentAt(address);
  return Entry(fragment.depth, fragment.key, address);
}

fn precedes(a: Entry, b: Entry) -> bool {
  return inFront(a.depth, a.key, b.depth, b.key);
}

fn either(otherwise: Entry, chosen: Entry, choice: bool) -> Entry {
  return Entry(
    select(otherwise.depth, chosen.depth, choice),
    select(otherwise.key, chosen.key, choice),
    select(otherwise.address, chosen.address, choice),
  );
}
