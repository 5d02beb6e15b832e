// Puts the lists of one class in order. A resolver's module gives `resolve(ray, count, state) -> state`,
// and calls `emit` on the fragments front to back.
import package::{resolver, status::{status, checkLoopsAlive}};
import package::abuffer::{stores::slots::counts, lists::{Progress, progress}, resolves::emit::{batch, openRun}};
import package::composite::light::CLEAR;

var<storage> queue: array<u32>;

@compute @workgroup_size(64)
fn resolveClass(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= batch.size {
    return;
  }
  let ray = queue[batch.start + id.x];
  var state = Progress(CLEAR, 0u, 0u, 0u, 0u);
  if batch.resumed != 0u {
    state = progress[ray];
  }
  if state.finished == 0u {
    openRun(ray);
    state = resolver::resolve(ray, counts[ray], state);
    progress[ray] = state;
    if state.finished == 0u {
      atomicAdd(&status.unfinished, 1u);
    }
    checkLoopsAlive(id.y);
  }
}
