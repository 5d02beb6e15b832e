// Triangles. They are drawn without indices, which gives each its own key, normals and colour.
import package::{abuffer::fragment::Fragment, shading::facingOf, view::toClip};
import package::surfaces::{deliver::{Nearest, append, compete}, surface::{shade, surface, toView}};

struct Corner {
  @builtin(vertex_index) index: u32,
  @location(0) position: vec3f,
  @location(1) normal: vec4f,
  @if(painted) @location(2) paint: vec4f,
}

struct Point {
  @builtin(position) position: vec4f,
  @location(0) inView: vec3f,
  @location(1) normal: vec3f,
  @location(2) @interpolate(flat, either) key: u32,
  @if(painted) @location(3) paint: vec4f,
}

@vertex
fn placeCorner(corner: Corner) -> Point {
  var point: Point;
  point.inView = toView(vec4f(corner.position, 1));
  point.position = toClip(point.inView);
  // The map to view space only turns and scales, so it serves normals too.
  point.normal = toView(vec4f(corner.normal.xyz, 0)) / length(surface.viewFromLayer[0].xyz);
  point.key = surface.firstKey.x + corner.index / 3u;
  @if(painted) {
    point.paint = corner.paint;
  }
  return point;
}

fn fragmentOf(point: Point) -> Fragment {
  var paint = vec4f(1);
  @if(painted) {
    paint = point.paint;
  }
  return shade(point.inView, point.key, facingOf(point.normal.xxxx, point.normal.yyyy, point.normal.zzzz).x, paint);
}

@if(!filling) @fragment
fn drawOpaque(point: Point) -> Nearest {
  return compete(fragmentOf(point));
}

@if(filling) @fragment
fn drawTransparent(point: Point) {
  append(fragmentOf(point), point.position.xy);
}
