// What a tile's passes tell the host. See status.ts.

const CLASSES = 32;

struct Status {
  // Nodes or pages that the store handed out, whether or not they fitted.
  allocated: atomic<u32>,
  fragments: atomic<u32>,
  deepest: atomic<u32>,
  // Rays that need another dispatch.
  unfinished: atomic<u32>,
  // Rays that lost fragments to a full local array.
  truncated: atomic<u32>,
  // Rays that the driver cut short, or whose list it garbled.
  spoilt: atomic<u32>,
  maxDepthComplexity: atomic<u32>,
  // Rays whose k-buffer was too small.
  misordered: atomic<u32>,
  // A bit for each cell mesh in which a ray had too few walkers.
  crowded: atomic<u32>,
  // Rays by the number of bits of their fragment count less 1.
  classSizes: array<atomic<u32>, CLASSES>,
}

var<storage, read_write> status: Status;

// Call last. Once llvmpipe has ended an invocation's loops, every later loop runs just once.
// `zero` must be a value that the compiler cannot see through.
fn checkLoopsAlive(zero: u32) {
  var runs = zero;
  loop {
    runs++;
    continuing {
      break if runs >= 2u;
    }
  }
  if runs < 2u {
    atomicAdd(&status.spoilt, 1u);
  }
}
