// Reads the maps that `record.wesl` wrote.
import package::lights::nodes::{NODES, unpackNode};

var shadowMaps: texture_2d_array<u32>;

// To a map's rays and its depth. See maps.ts.
alias MapFrom = array<vec4f, 3>;

// The nodes on either side of a depth, as far as they are known, and the next to read.
struct Search {
  front: u32,
  back: u32,
  layer: i32,
}

fn inMap(rows: MapFrom, point: vec3f) -> vec3f {
  return vec3f(dot(rows[0], vec4f(point, 1)), dot(rows[1], vec4f(point, 1)), dot(rows[2], vec4f(point, 1)));
}

fn narrowed(search: Search, ray: vec2i, depth: u32, stride: i32) -> Search {
  let node = textureLoad(shadowMaps, ray, search.layer, 0).x;
  let isFront = (node >> 16u) < depth;
  return Search(select(search.front, node, isFront), select(node, search.back, isFront), search.layer + select(-stride, stride, isFront));
}

// The share of the light that gets to a depth of one ray.
fn passedOn(map: i32, ray: vec2i, depth: f32) -> f32 {
  let steps = u32(saturate(depth) * 65535);
  let kept = clamp(ray, vec2i(0), vec2i(textureDimensions(shadowMaps)) - 1);
  var search = Search(0x0000ffffu, 0xffff0000u, map * NODES + NODES / 2);
  search = narrowed(narrowed(narrowed(narrowed(search, kept, steps, 4), kept, steps, 2), kept, steps, 1), kept, steps, 0);
  let front = unpackNode(search.front);
  let back = unpackNode(search.back);
  return mix(front.z, back.y, saturate((depth - front.x) / max(back.x - front.x, 1e-9)));
}

// Between the four rays around a point.
fn passedAt(map: i32, point: vec3f) -> f32 {
  let ray = vec2i(floor(point.xy - 0.5));
  let within = point.xy - 0.5 - vec2f(ray);
  let upper = mix(passedOn(map, ray, point.z), passedOn(map, ray + vec2i(1, 0), point.z), within.x);
  let lower = mix(passedOn(map, ray + vec2i(0, 1), point.z), passedOn(map, ray + vec2i(1, 1), point.z), within.x);
  return mix(upper, lower, within.y);
}
