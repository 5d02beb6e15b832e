// One cell mesh's numbers. See cell-medium.ts.
import package::cells::{face::Frame, optics::Optics};

struct Params {
  frame: Frame,
  optics: Optics,
  // The box around the mesh, from the eye, in the mesh's own axes and unit.
  low: vec3f,
  high: vec3f,
  @align(16) phong: vec3f,
  // One unit of view space in the transfer function's unit.
  density: f32,
  // The texels at which its records of each kind start, and its place among the scene's cell meshes.
  firstLink: u32,
  firstCell: u32,
  number: u32,
  k: u32,
  clip: array<vec4f, 16>,
}
