// Adds a few directions of the sky to each voxel's sums: of the light that gets there, and of that times its direction.
import package::lights::maps::{MapFrom, inMap, passedOn};
import constants::DIRECTIONS;

struct Direction {
  // Towards the sky, and its share of the sky.
  toward: vec4f,
  mapFromVoxel: MapFrom,
}

var<uniform> directions: array<Direction, DIRECTIONS>;
var<storage, read_write> sums: array<vec4f>;
var gathered: texture_storage_3d<rgba16float, write>;

@compute @workgroup_size(32)
fn gather(@builtin(global_invocation_id) id: vec3u) {
  let dims = textureDimensions(gathered);
  if id.x >= dims.x {
    return;
  }
  let voxel = vec3u(id.x, id.y % dims.y, id.y / dims.y);
  var sum = sums[id.y * dims.x + id.x];
  for (var map = 0; map < DIRECTIONS; map++) {
    let point = inMap(directions[map].mapFromVoxel, vec3f(voxel) + 0.5);
    let toward = directions[map].toward;
    sum += passedOn(map, vec2i(point.xy), point.z) * toward.w * vec4f(toward.xyz, 1);
  }
  sums[id.y * dims.x + id.x] = sum;
  textureStore(gathered, voxel, sum);
}
