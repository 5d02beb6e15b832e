// Walks a ray's events front to back: it blends the surfaces, and integrates the media between them
// (Lindholm and others 2015, section 6.1).
//
// One round skips, blends and then integrates a short burst of pieces. Rays that share a SIMD unit thus wait for
// each other only briefly, and llvmpipe, which runs both sides of every branch, keeps rare work out of the burst.
import package::{allMedia, view::{Ray, FAR}, media::span::Stretch};
import package::composite::{light::{absorb, blend, isOpaque}, rays::thisRound, surfaces::surfaceAt};
@if(streaming) import package::bricks::requests::{becomeLeader, blind, fellShort, previewing};
@if(casting) import package::lights::record;
import constants::{ROUNDS, SKIPS, BLENDS};

// All that a ray needs to go on in a later dispatch.
struct March {
  light: vec4f,
  depth: f32,
  surfacesDone: u32,
  // The depth through which it has taken samples, where `render.view` shows that.
  sampled: f32,
  // Whether it has ended, and only waits for its media to settle.
  over: bool,
}

struct Outcome {
  // The light to show for now. Past a missing brick, it comes from coarser ones.
  shown: vec4f,
  state: March,
  finished: bool,
}

// Whether the media still need a sample at the ray's depth to begin their next piece from.
var<private> fresh: bool;
// Whether the round's skips ran out while the ray was still in empty space.
var<private> stillSkipping: bool;

fn skip(start: f32, end: f32) -> f32 {
  var t = start;
  var skipsLeft = SKIPS;
  loop {
    let until = min(allMedia::emptyUntil(t), end);
    let moved = until > t;
    fresh |= moved;
    stillSkipping = moved;
    t = until;
    skipsLeft--;
    continuing {
      break if !moved | (t >= end) | (skipsLeft == 0);
    }
  }
  return t;
}

fn integrate(before: March, stop: f32, stretch: Stretch, speed: f32, burst: i32) -> March {
  var light = before.light;
  var t = before.depth;
  // A step below the spacing of float32 would never arrive.
  let step = clamp(stretch.step, t * 2e-7, 1);
  var groupsLeft = burst;
  loop {
    let backs = min(t + step * (vec4f(1, 2, 3, 4) - f32(fresh)), vec4f(stop));
    let lengths = (backs - vec4f(t, backs.xyz)) * speed;
    let matter = allMedia::advance(backs, lengths);
    let after = absorb(light, matter, lengths);
    @if(casting) {
      record::pieces(t, backs, matter[3] * lengths, light.a, after.a);
    }
    light = after;
    t = backs.w;
    fresh = false;
    groupsLeft--;
    continuing {
      break if (t >= stop) | isOpaque(light) | (groupsLeft == 0);
    }
  }
  fresh = t >= stretch.end;
  return March(light, t, before.surfacesDone, before.sampled + (t - before.depth), false);
}

// Goes on for a bounded number of rounds, at most to the depth `end`. At a missing brick the ray stops, or with
// `drawsOn` goes on through coarser ones; either way it resumes there (Fogal and others 2013, algorithm 1).
fn march(ray: Ray, end: f32, before: March, drawsOn: bool) -> Outcome {
  let speed = length(ray.direction);
  let burst = thisRound.burst;
  var state = before;
  var saved = before;
  var surface = surfaceAt(state.surfacesDone);
  var finished = false;
  var roundsLeft = ROUNDS;
  fresh = true;
  loop {
    state.depth = skip(state.depth, end);

    @if(transparent) if surface.depth <= state.depth {
      var blendsLeft = BLENDS;
      loop {
        let after = blend(state.light, surface.color);
        @if(casting) {
          record::surface(surface.depth, state.light.a, after.a);
        }
        state.light = after;
        state.surfacesDone++;
        surface = surfaceAt(state.surfacesDone);
        blendsLeft--;
        continuing {
          break if (surface.depth > state.depth) | (blendsLeft == 0);
        }
      }
    }

    var halted = false;
    @if(streaming) {
      if fellShort & !previewing & !isOpaque(state.light) & (state.depth < end) {
        saved = state;
        previewing = true;
        if becomeLeader() {
          allMedia::listNeeds();
        }
      }
      halted = previewing & (blind | !drawsOn);
    }

    // Where skips run out depends on where the ray last waited for a brick, which must not move its samples.
    var goesOn = !halted & !stillSkipping;
    @if(glides) if goesOn {
      let glided = allMedia::glide(state.light, state.depth, min(end, surface.depth));
      goesOn = glided.depth == state.depth;
      fresh |= !goesOn;
      state = March(glided.light, glided.depth, state.surfacesDone, state.sampled + (glided.depth - state.depth), false);
    }
    @if(mixes) {
      let stretch = allMedia::open(state.depth);
      let stop = min(min(stretch.end, end), surface.depth);
      if (state.depth < stop) & goesOn {
        state = integrate(state, stop, stretch, speed, burst);
      }
    }

    finished = isOpaque(state.light) | ((state.depth >= end) & (surface.depth > end));
    roundsLeft--;
    continuing {
      break if finished | halted | (roundsLeft == 0);
    }
  }
  @if(streaming) if previewing {
    return Outcome(state.light, saved, false);
  }
  return Outcome(state.light, state, finished);
}
