// Every quad has a texel of its own: four times the memory, and one read.
import super::{decode::toValues, voxels::texel};

fn quad(cell: vec3i) -> vec4f {
  return toValues(texel(cell));
}
