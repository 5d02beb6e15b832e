// What is known of each ray's list once the fill is over.

// Where the ray's fragments go in `order`, which lists their addresses front to back.
var<storage, read_write> runStarts: array<u32>;

// The ray's place among those of its class.
var<storage, read_write> ranks: array<u32>;

// How far the resolve of a ray has come. Only rays with fragments have one.
struct Progress {
  // Of the surfaces alone.
  light: vec4f,
  emitted: u32,
  // The address of the last fragment emitted. While a heap is built in the pool, that of the next to be gathered.
  latest: u32,
  finished: u32,
  // Steps of building a heap in the pool.
  built: u32,
}

var<storage, read_write> progress: array<Progress>;

// Class n holds the lists of up to 2^n fragments. Those of up to 8 are one class, as in the paper.
fn classOf(count: u32) -> u32 {
  return firstLeadingBit(max(count, 8u) - 1u) + 1u;
}
