// Finishes each ray of a tile: transparent surfaces and media, then the opaque surface.
import package::{view::{Ray, view, lens, rayThrough}, status::checkLoopsAlive, surfaces::deliver::wallAt};
import package::composite::{light::{CLEAR, blend, isOpaque}, surfaces::{openRun, lightOfSurfacesAlone}};
import package::composite::rays::{marchSoFar, numberOf, placeOfRay, postpone, thisRound};
@if(media) import package::{allMedia, composite::march::{March, Outcome, march}};
@if(casting) import package::lights::record;
@if(walks) import package::status::status;
@if(walks) import constants::SETTLINGS;

// x and y: the ray's light, in 16 bits a channel; z: its depth complexity.
@if(!casting) var radiance: texture_storage_2d<rgba32uint, write>;

// The colours of Fogal and others 2013, figure 3: blue for a ray that became opaque. Any other is green for the share
// of its way that was skipped, and red for the rest. A ray that its k-buffer left out of order is white.
@if(rayClasses)
fn classOfRay(state: March, span: vec2f) -> vec4f {
  let way = min(state.depth, span.y) - span.x;
  let sampled = saturate(state.sampled / way);
  let color = select(vec3f(sampled, 1 - sampled, 0), vec3f(0, 0, 1), isOpaque(state.light));
  return select(CLEAR, vec4f(select(color, vec3f(1), allMedia::isMisordered()), 0), way > 0);
}

// A medium that walks has a state of its own, which cannot go back to a missing brick. So these rays do not draw on.
@if(walks)
fn marchAndSettle(ray: Ray, end: f32, before: March) -> Outcome {
  if thisRound.resumed > 0u {
    allMedia::resume();
  }
  var outcome = Outcome(before.light, before, true);
  if !before.over {
    outcome = march(ray, end, before, false);
  }
  if outcome.finished {
    outcome.state.over = true;
    var settlings = 0;
    loop {
      outcome.finished = allMedia::settle(outcome.state.depth, !before.over & (settlings == 0));
      settlings++;
      continuing {
        break if outcome.finished | (settlings == SETTLINGS);
      }
    }
  }
  if !outcome.finished {
    allMedia::suspend();
  } else if allMedia::isMisordered() {
    atomicAdd(&status.misordered, 1u);
  }
  return outcome;
}

@compute @workgroup_size(64)
fn finishRay(@builtin(global_invocation_id) id: vec3u) {
  let inTile = placeOfRay(id.xy);
  if any(inTile >= view.tileSize) {
    return;
  }
  let pixel = view.tileOrigin + inTile;
  let wall = wallAt(pixel);
  let count = openRun(numberOf(inTile));
  var complexity = count + u32(wall.color.a > 0);
  var light = CLEAR;
  @if(casting) {
    record::begin(pixel);
  }

  @if(!media) {
    light = lightOfSurfacesAlone(numberOf(inTile), count);
  }
  @if(media) {
    let ray = rayThrough(lens(), vec2f(pixel) + 0.5);
    let crossing = allMedia::begin(ray);
    complexity += crossing.faces;
    @if(!walks) let outcome = march(ray, wall.depth, marchSoFar(inTile), thisRound.drawsOn != 0u);
    @if(walks) let outcome = marchAndSettle(ray, wall.depth, marchSoFar(inTile));
    @if(walks) {
      complexity += allMedia::faceCount();
    }
    light = outcome.shown;
    @if(rayClasses) {
      light = classOfRay(outcome.state, crossing.span);
    }
    if !outcome.finished {
      postpone(inTile, outcome.state);
    }
    checkLoopsAlive(id.z);
  }

  let last = blend(light, wall.color);
  @if(casting) {
    record::surface(wall.depth, light.a, last.a);
    record::finish(last.a);
  }
  @if(!casting) {
    textureStore(radiance, pixel, vec4u(pack2x16unorm(last.rg), pack2x16unorm(last.ba), complexity, 0u));
  }
}
