// Reads a table that table.ts built: a curve of four channels, and its running integral.
import package::{rows::place, tables};

struct Table {
  // The texel of the bin that begins at position 0.
  origin: f32,
  firstBin: f32,
  lastBin: f32,
  // Bins to one unit of the data.
  scale: f32,
}

struct Reading {
  position: f32,
  // Of the part of the table that holds the position.
  width: f32,
  value: vec4f,
  integral: vec4f,
}

fn floatsAt(index: i32) -> vec4f {
  return bitcast<vec4f>(tables::texel(place(u32(index))));
}

fn read(table: Table, position: f32) -> Reading {
  let bin = clamp(floor(position), table.firstBin, table.lastBin);
  // x: the texel of the bin's first part; y: its number of parts; z: their width; w: the last part.
  let index = floatsAt(i32(table.origin + bin));
  let part = clamp(floor((position - bin) * index.y), 0, index.w);
  let at = i32(table.origin + index.x + 3 * part);
  let offset = (position - bin) - part * index.z;
  let start = floatsAt(at);
  let halfRise = floatsAt(at + 1) * offset;
  let mean = start + halfRise;
  return Reading(position, index.z, mean + halfRise, floatsAt(at + 2) + mean * offset);
}

// The curve's mean between two readings: pre-integration, by a difference of running integrals. Where they are too
// close for that to be precise, or `reach` is huge, it is the mean of the two values.
fn meanBetween(front: Reading, back: Reading, reach: f32) -> vec4f {
  let span = back.position - front.position;
  let close = abs(span) < reach * min(front.width, back.width);
  let mean = select((back.integral - front.integral) * (1 / span), 0.5 * (front.value + back.value), close);
  return max(mean, vec4f(0));
}
