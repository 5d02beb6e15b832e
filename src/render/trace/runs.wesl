// Two-level rendering (Hadwiger and others 2003, section 5). A run is a ray's stay in one object, up to the next
// visible one. Each composites by its own mode, and runs meet by the layer's.
import package::abuffer::fragment::Fragment;
import package::composite::light::blend;
import package::surfaces::deliver::{append, appendWords, destination};
import constants::{COMBINE, KEYS};

// Of COMBINE. The one between them is `max`.
const OVER = 0;
const ADD = 2;

// A surface that a volume gives, with what picking tells of it.
struct Hit {
  color: vec4f,
  depth: f32,
  // Of its value, in the transfer function's table.
  position: f32,
}

// All zeros before the ray meets an object.
struct Runs {
  // The run's greatest value or contour so far. Its opacity is 0 if there is none.
  peak: Hit,
  // With `max` or `add`: the run's colour and opacity so far, and those of the runs before. All are premultiplied.
  own: vec4f,
  earlier: vec4f,
  peakHeight: f32,
  id: u32,
  started: u32,
  firstDepth: f32,
  // Of the surfaces given so far.
  opacity: f32,
  given: u32,
  // The last sample: its depth, and on which side of `iso` it lay: 1, -1, or 0 for neither.
  lastDepth: f32,
  lastSide: f32,
}

var<private> runs: Runs;
var<private> pixel: vec2u;
var<private> firstKey: u32;

// Between the compositor's light and premultiplied colour, either way.
fn complement(color: vec4f) -> vec4f {
  return vec4f(color.rgb, 1 - color.a);
}

fn addFragment(hit: Hit) {
  // Picking wants to know of a fragment whether it is opaque, so keys are even or odd by that.
  let key = firstKey + 2u * min(runs.given, KEYS / 2u - 1u) + u32(hit.color.a > 0.9999);
  @if(picking) {
    appendWords(vec4u(bitcast<u32>(hit.depth), key, runs.id, bitcast<u32>(hit.position)), pixel, destination());
  }
  @if(!picking) {
    append(Fragment(hit.depth, key, hit.color), vec2f(pixel), destination());
    runs.opacity += (1 - runs.opacity) * hit.color.a;
  }
  runs.given++;
}

fn give(hit: Hit) {
  if hit.color.a > 0 {
    if COMBINE == OVER {
      addFragment(hit);
    } else {
      runs.own = complement(blend(complement(runs.own), hit.color));
    }
  }
}

fn endRun() {
  give(runs.peak);
  runs.earlier = select(max(runs.earlier, runs.own), min(runs.earlier + runs.own, vec4f(1)), COMBINE == ADD);
  runs.own = vec4f(0);
  runs.peak.color.a = 0;
}

// Tells whether a new run begins here.
fn enterObject(id: u32, depth: f32) -> bool {
  let changes = (runs.started == 0u) | (id != runs.id);
  if changes {
    endRun();
    runs.firstDepth = select(runs.firstDepth, depth, runs.started == 0u);
    runs.peakHeight = -3e38;
    runs.started = 1u;
    runs.id = id;
  }
  return changes;
}

fn endRay() {
  endRun();
  if COMBINE != OVER && runs.earlier.a > 0 {
    addFragment(Hit(vec4f(runs.earlier.rgb / runs.earlier.a, runs.earlier.a), runs.firstDepth, 0));
  }
}
