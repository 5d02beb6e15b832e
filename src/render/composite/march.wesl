// Walks a ray's events front to back: it blends the surfaces, and integrates the media between them
// (Lindholm and others 2015, section 6.1).
//
// One round skips, blends and then integrates a short burst of pieces. Rays that share a SIMD unit thus wait for
// each other only briefly, and llvmpipe, which runs both sides of every branch, keeps rare work out of the burst.
import package::{allMedia, view::{Ray, FAR}};
import package::composite::{light::{absorb, blend, isOpaque}, surfaces::surfaceAt};
import constants::{ROUNDS, SKIPS, BLENDS, BURST};

struct March {
  light: vec4f,
  depth: f32,
  surfacesDone: u32,
  finished: u32,
}

// Goes on for a bounded number of rounds, at most to the depth `end`.
fn march(ray: Ray, end: f32, before: March) -> March {
  let speed = length(ray.direction);
  var light = before.light;
  var t = before.depth;
  var surfacesDone = before.surfacesDone;
  var surface = surfaceAt(surfacesDone);
  // Whether the media still need a sample at t to begin their next piece from.
  var fresh = true;
  var finished = false;
  var roundsLeft = ROUNDS;
  loop {
    var skipsLeft = SKIPS;
    loop {
      let until = min(allMedia::emptyUntil(t), end);
      let moved = until > t;
      fresh |= moved;
      t = until;
      skipsLeft--;
      continuing {
        break if !moved | (t >= end) | (skipsLeft == 0);
      }
    }

    @if(transparent) if surface.depth <= t {
      var blendsLeft = BLENDS;
      loop {
        light = blend(light, surface.color);
        surfacesDone++;
        surface = surfaceAt(surfacesDone);
        blendsLeft--;
        continuing {
          break if (surface.depth > t) | (blendsLeft == 0);
        }
      }
    }

    let stretch = allMedia::open(t);
    let stop = min(min(stretch.end, end), surface.depth);
    // A step below the spacing of float32 would never arrive.
    let step = clamp(stretch.step, t * 2e-7, 1);
    if t < stop {
      var groupsLeft = BURST;
      loop {
        let backs = min(t + step * (vec4f(1, 2, 3, 4) - f32(fresh)), vec4f(stop));
        light = absorb(light, allMedia::advance(backs), (backs - vec4f(t, backs.xyz)) * speed);
        t = backs.w;
        fresh = false;
        groupsLeft--;
        continuing {
          break if (t >= stop) | (groupsLeft == 0);
        }
      }
      fresh = t >= stretch.end;
    }

    finished = isOpaque(light) | ((t >= end) & (surface.depth > end));
    roundsLeft--;
    continuing {
      break if finished | (roundsLeft == 0);
    }
  }
  return March(light, t, surfacesDone, u32(finished));
}
