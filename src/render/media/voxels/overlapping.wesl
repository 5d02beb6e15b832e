// Every quad has a texel of its own: four times the memory, and one read.
import super::voxels::texel;

fn quad(cell: vec3i) -> vec4u {
  return texel(cell);
}
