// Copies the entries to the texture that rays filter.
import package::cells::{entries::{entries, indexOf, job, sliceOf}, optics::{GUIDE_BINS, SIDE, guideAt}};

// Where neighbouring entries differ by more, interpolation between them is not trusted.
const MOST_SPREAD = 0.02;

var preintegrated: texture_storage_3d<rgba16float, write>;

@compute @workgroup_size(64)
fn finishOctave(@builtin(global_invocation_id) id: vec3u) {
  let front = i32(id.x);
  let back = i32(id.y) % SIDE;
  let slice = sliceOf(id);
  // The last channel marks an entry with a rough stretch between or beside its values, or that its neighbours are far from.
  let added = entries[indexOf(front, back, slice)].rgb;
  let spread = max(
    abs(added - entries[indexOf(min(front + 1, SIDE - 1), back, slice)].rgb),
    abs(added - entries[indexOf(front, min(back + 1, SIDE - 1), slice)].rgb),
  );
  let roughBefore = guideAt(job.optics, GUIDE_BINS * max(min(front, back) - 1, 0)).z;
  let roughAfter = guideAt(job.optics, GUIDE_BINS * min(max(front, back) + 1, SIDE - 1)).z;
  let doubtful = (roughAfter > roughBefore) | any(spread > vec3f(MOST_SPREAD));
  textureStore(preintegrated, vec3i(front, back, i32(job.optics.firstSlice + slice)), vec4f(added, f32(doubtful)));
}
