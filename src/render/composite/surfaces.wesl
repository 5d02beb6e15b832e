// A ray's transparent surfaces, as the resolve left them.
import package::{order, rows::place, view::FAR};
import package::abuffer::{fragment::{Fragment, fragmentAt}, lists::{progress, runStarts}, stores::slots::counts};
import package::composite::light::CLEAR;

var<private> runStart: u32;
var<private> runLength: u32;

// Gives the length of the ray's whole list, of which the run may be only the part that shows.
fn openRun(ray: u32) -> u32 {
  var count = 0u;
  @if(transparent) {
    count = counts[ray];
    @if(media) if count > 0u {
      runStart = runStarts[ray];
      runLength = progress[ray].emitted;
    }
  }
  return count;
}

// Past the run's end, a surface that no ray reaches.
fn surfaceAt(index: u32) -> Fragment {
  var surface = Fragment(2 * FAR, 0u, vec4f(0));
  @if(transparent) if index < runLength {
    surface = fragmentAt(order::texel(place(runStart + index)).x);
  }
  return surface;
}

fn lightOfSurfacesAlone(ray: u32, count: u32) -> vec4f {
  var light = CLEAR;
  @if(transparent) if count > 0u {
    light = progress[ray].light;
  }
  return light;
}
