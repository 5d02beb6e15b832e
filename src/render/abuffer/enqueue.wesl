// Lists the rays class by class. It does the work of the paper's stencil mask, and leaves no SIMD lane idle.
import package::{status::CLASSES, view::view};
import package::abuffer::{stores::slots::counts, lists::{classOf, ranks}};

var<uniform> classStarts: array<vec4u, CLASSES / 4>;
var<storage, read_write> queue: array<u32>;

@compute @workgroup_size(64)
fn enqueue(@builtin(global_invocation_id) id: vec3u) {
  let ray = id.x;
  if ray < view.tileSize.x * view.tileSize.y {
    let count = counts[ray];
    if count > 0u {
      let index = classOf(count);
      queue[classStarts[index / 4u][index % 4u] + ranks[ray]] = ray;
    }
  }
}
