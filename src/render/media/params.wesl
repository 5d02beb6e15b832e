// One grid's numbers. See grid-medium.ts.
import package::transfer::table::Table;

struct Params {
  // Rows of the map from view space to the padded grid, in which voxel i lies at i + 2.
  gridFromView: array<vec4f, 3>,
  low: vec3f,
  // The longest piece, as a length in view space.
  step: f32,
  high: vec3f,
  // Turns the table's values into extinction for a unit of view space.
  density: f32,
  phong: vec3f,
  // Bins of the table to one unit of the stored values.
  scale: f32,
  table: Table,
  // Blocks along each axis, and the texel at which their skip distances start.
  blocks: vec3u,
  skipStart: u32,
  // The stored value at position 0 of the table is whole + fraction.
  fraction: f32,
  blocksPerVoxel: f32,
  whole: vec4u,
  clip: array<vec4f, 16>,
}
