// Opacity optimisation for one ray, after Günther, Theisel and Gross 2017. A fragment of importance g that hides
// others, whose squared importances sum to h, gets the α that minimises (α − 1)² + α² · strength · (1 − g)^(2λ) · h.
// That is 1 / (1 + strength · (1 − g)^(2λ) · h). A segment keeps the greatest such divisor of its fragments.
import package::{order, pool, rows::place, status::checkLoopsAlive, view::view};
import package::abuffer::{lists::{progress, runStarts}, stores::slots::counts};
import package::lines::importance::power;

struct Solving {
  // The fragments that this dispatch takes, counted from the back.
  first: u32,
  end: u32,
  firstKey: u32,
  // A sphere's key is that of its segment, plus this.
  points: u32,
  @align(16) strength: f32,
  lambda: f32,
}

var<uniform> solving: Solving;
// Positive floats are in the order of their bits. A segment with no fragment has 0.
var<storage, read_write> divisors: array<atomic<u32>>;

@compute @workgroup_size(64)
fn solve(@builtin(global_invocation_id) id: vec3u) {
  let ray = id.x;
  if ray >= view.tileSize.x * view.tileSize.y {
    return;
  }
  let count = counts[ray];
  let end = min(solving.end, count);
  if solving.first >= end {
    return;
  }
  let own = solving;
  let back = runStarts[ray] + count - 1u;
  // The resolve gathered no light, so this starts at 0.
  var hidden = progress[ray].light.x;
  for (var behind = own.first; behind < end; behind++) {
    let words = pool::texel(place(order::texel(place(back - behind)).x));
    let importance = bitcast<f32>(words.z);
    let divisor = 1 + own.strength * power(1 - importance, 2 * own.lambda) * hidden;
    let key = words.y - own.firstKey;
    atomicMax(&divisors[select(key, key - own.points, key >= own.points)], bitcast<u32>(divisor));
    hidden += importance * importance;
  }
  progress[ray].light.x = hidden;
  checkLoopsAlive(id.y);
}
