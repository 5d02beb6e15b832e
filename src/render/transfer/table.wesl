// Reads a table that table.ts built: the running integral of a curve with four channels, over even bins.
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

// The table at the edge of a bin. Edges go on, unstored, past both ends.
struct Edge {
  index: f32,
  integral: vec4i,
}

fn edgeAt(table: Table, index: f32) -> Edge {
  let texel = table.start + i32(clamp(index, 0, table.bins));
  return Edge(index, vec4i(tables::texel(place(u32(texel)))));
}

// Samples along a ray take even and odd edges by turns. So no two neighbours take the same one, and a piece of
// constant value reads the one bin that holds it. A value on an edge belongs to the bin below, which keeps empty the
// background that lies just where opacity begins.
fn edgeNear(table: Table, position: f32, odd: bool) -> Edge {
  let parity = f32(odd);
  return edgeAt(table, 2 * floor(0.5 * position + (0.495 - 0.5 * parity)) + parity);
}

// The curve's mean between two edges: pre-integration. The integrals are whole numbers, so nothing cancels.
fn meanBetween(table: Table, a: Edge, b: Edge) -> vec4f {
  let low = min(a.index, b.index);
  let high = max(a.index, b.index);
  // Far past the ends, float32 no longer tells neighbouring edges apart.
  let perBin = 1 / max(high - low, 1);
  let above = select(max(high - table.bins, 0) * perBin, 1, low >= table.bins);
  let below = select(max(-low, 0) * perBin, 1, high <= 0);
  return vec4f(abs(b.integral - a.integral)) * (table.quantum * perBin) + below * table.below + above * table.above;
}

fn valueAt(table: Table, position: f32) -> vec4f {
  return meanBetween(table, edgeNear(table, position, false), edgeNear(table, position, true));
}
