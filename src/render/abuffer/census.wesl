// Counts each ray's fragments, and the rays of each class: the depth complexity histogram of
// Lindholm and others 2015, section 3.1.
import package::{store, status::status, view::view};
import package::abuffer::{stores::slots::counts, lists::{classOf, ranks, runStarts}};

@compute @workgroup_size(64)
fn takeCensus(@builtin(global_invocation_id) id: vec3u) {
  let ray = id.x;
  if ray >= view.tileSize.x * view.tileSize.y {
    return;
  }
  let count = store::census(ray);
  if count > 0u {
    counts[ray] = count;
    runStarts[ray] = atomicAdd(&status.fragments, count);
    ranks[ray] = atomicAdd(&status.classSizes[classOf(count)], 1u);
    atomicMax(&status.deepest, count);
  }
}
