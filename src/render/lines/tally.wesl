// A visitor of tubes that adds each fragment to its ray's tallies, from which maps.wesl makes the maps of the thesis,
// section 3.2. Whole numbers add up to the same in any order.
import package::lines::importance::{importanceAt, stepsOf, STEPS};
import package::surfaces::{surface::isUnclipped, tube::{Impostor, hitOf}};
import package::lines::tallies::{DIRECTION_STEPS, WORDS, survey, tallies};

fn aside() -> vec4f {
  return vec4f(survey.nearest, survey.perDepth, f32(survey.size.x), 0);
}

fn visit(impostor: Impostor) {
  let hit = hitOf(impostor);
  let point = impostor.start + hit.point;
  if hit.shows & (point.z >= 0) & isUnclipped(point) {
    let first = WORDS * u32(i32(impostor.position.x) + i32(impostor.position.y) * i32(impostor.aside.z));
    let importance = stepsOf(importanceAt(impostor.mark, hit.share));
    let nearness = 1 + STEPS - stepsOf((point.z - impostor.aside.x) * impostor.aside.y);
    atomicMax(&tallies[first], (u32(i32(importance)) << 16u) | u32(i32(nearness)));
    @if(counting) {
      let direction = bitcast<vec3u>(vec3i(round(impostor.own.xyz * DIRECTION_STEPS)));
      atomicAdd(&tallies[first + 1u], 1u);
      atomicAdd(&tallies[first + 2u], direction.x);
      atomicAdd(&tallies[first + 3u], direction.y);
      atomicAdd(&tallies[first + 4u], direction.z);
    }
  }
}
