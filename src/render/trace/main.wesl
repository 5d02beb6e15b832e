// Finds the surfaces that one volume puts on each ray of a tile, and adds them to the ray's list. From there on they
// are fragments like any other. The march is the compositor's own, with a medium that gives surfaces and no matter.
import package::{allMedia, medium0::medium, view::{view, lens, rayThrough, FAR}, status::checkLoopsAlive};
import package::composite::{march::march, rays::{marchSoFar, numberOf, placeOfRay, postpone, thisRound}};
import package::{surfaces::deliver::wallAt, trace::runs::{Runs, pixel, runs}};

var<storage, read_write> postponedRuns: array<Runs>;

@compute @workgroup_size(64)
fn traceRay(@builtin(global_invocation_id) id: vec3u) {
  let inTile = placeOfRay(id.xy);
  if any(inTile >= view.tileSize) {
    return;
  }
  pixel = view.tileOrigin + inTile;
  if thisRound.resumed > 0u {
    runs = postponedRuns[numberOf(inTile)];
  }
  let ray = rayThrough(lens(), vec2f(pixel) + 0.5);
  _ = allMedia::begin(ray);
  // What a run gives can depend on its part behind an opaque surface.
  let end = select(wallAt(pixel).depth, FAR, medium::LOOKS_BEHIND);
  let outcome = march(ray, end, marchSoFar(inTile), false);
  if outcome.finished {
    medium::finish();
  } else {
    postponedRuns[numberOf(inTile)] = runs;
    postpone(inTile, outcome.state);
  }
  checkLoopsAlive(id.z);
}
