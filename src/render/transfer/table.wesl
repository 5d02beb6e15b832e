// Reads a table that table.ts built: the running integral of a curve with four channels, over even bins.
// It takes four positions at a time, and gives a matrix with a column for each channel.
import package::{rows::place, tables};

struct Table {
  // The curve's constant ends.
  below: vec4f,
  above: vec4f,
  bins: f32,
  // What 1 in the table stands for.
  quantum: f32,
  // The texel of the first edge.
  @align(16) start: i32,
}

// The table at four edges of bins. Edges go on, unstored, past both ends.
struct Edges {
  indices: vec4f,
  // One for each edge.
  integrals: array<vec4i, 4>,
}

const EVEN = vec4f(0);
const ODD = vec4f(1);
const BY_TURNS = vec4f(1, 0, 1, 0);

fn integralAt(texel: i32) -> vec4i {
  return vec4i(tables::texel(place(u32(texel))));
}

// Samples along a ray take even and odd edges by turns. So no two neighbours take the same one, and a piece of
// constant value reads the one bin that holds it. A value on an edge belongs to the bin below, which keeps empty the
// background that lies just where opacity begins.
fn edgesNear(table: Table, positions: vec4f, parities: vec4f) -> Edges {
  let indices = 2 * floor(0.5 * positions + (0.495 - 0.5 * parities)) + parities;
  let texels = table.start + vec4i(clamp(indices, vec4f(0), vec4f(table.bins)));
  return Edges(indices, array(integralAt(texels.x), integralAt(texels.y), integralAt(texels.z), integralAt(texels.w)));
}

// The curve's means between pairs of edges: pre-integration. The integrals are whole numbers, so nothing cancels.
fn meansBetween(table: Table, a: Edges, b: Edges) -> mat4x4f {
  let low = min(a.indices, b.indices);
  let high = max(a.indices, b.indices);
  // Far past the ends, float32 cannot tell neighbouring edges apart.
  let perBin = 1 / max(high - low, vec4f(1));
  let above = select(max(high - table.bins, vec4f(0)) * perBin, vec4f(1), low >= vec4f(table.bins));
  let below = select(max(-low, vec4f(0)) * perBin, vec4f(1), high <= vec4f(0));
  let within = table.quantum * perBin;
  let sums = transpose(mat4x4f(
    vec4f(abs(b.integrals[0] - a.integrals[0])),
    vec4f(abs(b.integrals[1] - a.integrals[1])),
    vec4f(abs(b.integrals[2] - a.integrals[2])),
    vec4f(abs(b.integrals[3] - a.integrals[3])),
  ));
  return mat4x4f(
    sums[0] * within + below * table.below[0] + above * table.above[0],
    sums[1] * within + below * table.below[1] + above * table.above[1],
    sums[2] * within + below * table.below[2] + above * table.above[2],
    sums[3] * within + below * table.below[3] + above * table.above[3],
  );
}

fn valuesAt(table: Table, positions: vec4f) -> mat4x4f {
  return meansBetween(table, edgesNear(table, positions, EVEN), edgesNear(table, positions, ODD));
}
