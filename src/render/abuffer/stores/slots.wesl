// What the stores share. A store's module gives
//   claim(ray, slots) -> address   in the fill: a free slot of the pool for one more fragment;
//   census(ray) -> count           once after the fill;
//   start(ray) -> address          of a list's first fragment, in no particular order;
//   next(address) -> address       for as many fragments as were counted.
// A store goes on counting when the pool is full, so that the host can plan the next try.
import package::rows::place;

struct Slots {
  capacity: u32,
  // Slots of each ray in the fixed fragment buffer.
  layers: u32,
}

var<uniform> slots: Slots;

const NO_SLOT = 0xffffffffu;

// Two words for each ray, whose meaning is the store's. Once the census is taken, `counts` is the list's length.
@if(filling) var<storage, read_write> heads: array<atomic<u32>>;
@if(filling) var<storage, read_write> counts: array<atomic<u32>>;
@if(!filling) var<storage, read_write> heads: array<u32>;
@if(!filling) var<storage, read_write> counts: array<u32>;

// The address at which a list goes on, for each node or page.
var links: texture_storage_2d<r32uint, write>;

fn setLink(index: u32, address: u32) {
  textureStore(links, place(index), vec4u(address));
}

fn linkAt(index: u32) -> u32 {
  return package::links::texel(place(index)).x;
}
