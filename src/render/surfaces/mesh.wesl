// Triangles. They are drawn without indices, which gives each its own key, normals and colour.
import package::{abuffer::fragment::Fragment, view::toClip};
import package::surfaces::{deliver::{Nearest, append, compete, destination}, surface::{shade, surface, toView}};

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
  @if(!painted) @location(3) @interpolate(flat, either) paint: vec4f,
  @location(4) @interpolate(flat, either) phong: vec3f,
  @if(filling) @location(5) @interpolate(flat, either) to: vec4u,
}

@vertex
fn placeCorner(corner: Corner) -> Point {
  var point: Point;
  point.inView = toView(vec4f(corner.position, 1));
  point.position = toClip(point.inView);
  // The map to view space only turns and scales, so it serves normals too.
  point.normal = toView(vec4f(corner.normal.xyz, 0)) / length(surface.viewFromLayer[0].xyz);
  point.key = surface.firstKey.x + corner.index / 3u;
  point.paint = surface.color;
  point.phong = surface.phong;
  @if(painted) {
    point.paint *= corner.paint;
  }
  @if(filling) {
    point.to = destination();
  }
  return point;
}

fn fragmentOf(point: Point) -> Fragment {
  return shade(point.inView, point.key, point.normal, point.phong, point.paint);
}

@if(!filling) @fragment
fn drawOpaque(point: Point) -> Nearest {
  return compete(fragmentOf(point));
}

@if(filling) @fragment
fn drawTransparent(point: Point) {
  append(fragmentOf(point), point.position.xy, point.to);
}
