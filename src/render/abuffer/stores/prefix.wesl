// An exclusive prefix sum of `heads`, in place, which leaves the old values in `counts`. It takes three dispatches:
// the total of each chunk, the running sum of those totals, and the running sum within each chunk.
import package::{abuffer::stores::slots::{heads, counts}, view::view};
import constants::CHUNK;

var<storage, read_write> chunkSums: array<u32>;

fn rays() -> u32 {
  return view.tileSize.x * view.tileSize.y;
}

@if(totals) @compute @workgroup_size(64)
fn totalChunk(@builtin(global_invocation_id) id: vec3u) {
  var sum = 0u;
  for (var ray = id.x * CHUNK; ray < min((id.x + 1u) * CHUNK, rays()); ray++) {
    sum += heads[ray];
  }
  if id.x * CHUNK < rays() {
    chunkSums[id.x] = sum;
  }
}

@if(across) @compute @workgroup_size(1)
fn sumAcrossChunks() {
  var sum = 0u;
  for (var chunk = 0u; chunk * CHUNK < rays(); chunk++) {
    let total = chunkSums[chunk];
    chunkSums[chunk] = sum;
    sum += total;
  }
}

@if(within) @compute @workgroup_size(64)
fn sumWithinChunk(@builtin(global_invocation_id) id: vec3u) {
  if id.x * CHUNK >= rays() {
    return;
  }
  var sum = chunkSums[id.x];
  for (var ray = id.x * CHUNK; ray < min((id.x + 1u) * CHUNK, rays()); ray++) {
    let count = heads[ray];
    counts[ray] = count;
    heads[ray] = sum;
    sum += count;
  }
}
