// One grid's numbers. See grid-medium.ts.
import package::transfer::table::Table;
import super::locator;

struct Params {
  // Rows of the map from view space to the padded grid, in which voxel i lies at i + 2.
  gridFromView: array<vec4f, 3>,
  low: vec3f,
  // Turns the table's values into extinction for a unit of view space.
  density: f32,
  high: vec3f,
  // Bins of the table to one unit of the stored values.
  scale: f32,
  phong: vec3f,
  // The stored value at position 0 of the table is whole + fraction.
  fraction: f32,
  whole: vec4u,
  table: Table,
  clip: array<vec4f, 16>,
  location: locator::Params,
}
