// Phong lighting by a scene's own lights, with their shadows and ambient occlusion. Points are in view space.
import package::{shading::lighting, lights::maps::{MapFrom, inMap, passedAt}};
import constants::{LIGHTS, SHADOWED};

struct Light {
  // Towards the light, and the distance between the rays of its map.
  toward: vec4f,
  color: vec3f,
  @align(16) mapFromView: MapFrom,
}

struct Lights {
  voxelFromView: MapFrom,
  occlusion: f32,
  perspective: f32,
  // Of matter whose light is taken to be even.
  longestPiece: f32,
  @align(16) each: array<Light, 8>,
}

var<uniform> lights: Lights;
var sky: texture_3d<f32>;
var skySampler: sampler;

// A point looks for its light this far off its own surface, which would otherwise shade it: in rays, and in voxels.
const CLEAR_OF_MAP = 1.5;
const CLEAR_OF_SKY = 1.75;

struct Shine {
  // On the colour.
  factor: vec3f,
  // To be added.
  highlight: vec3f,
}

// The share of an even sky's light that falls on a surface, from the first two orders of spherical harmonics
// (Ramamoorthi and Hanrahan 2001). With no normal, it is the mean over all directions.
fn skyOn(point: vec3f, normal: vec3f) -> f32 {
  let rows = lights.voxelFromView;
  let outward = vec3f(dot(rows[0].xyz, normal), dot(rows[1].xyz, normal), dot(rows[2].xyz, normal)) / length(rows[0].xyz);
  let at = (inMap(rows, point) + CLEAR_OF_SKY * outward) / vec3f(textureDimensions(sky));
  let sums = textureSampleLevel(sky, skySampler, at, 0);
  return saturate(sums.w + 2 * dot(sums.xyz, outward));
}

// The side that faces the eye is lit. `across` is a normal of any length; where it vanishes, all lights face it.
fn shineAt(phong: vec3f, point: vec3f, across: vec3f) -> Shine {
  let squared = dot(across, across);
  let hasNormal = squared > 1e-30;
  let away = select(across.z, dot(across, point), lights.perspective > 0) > 0;
  let normal = select(vec3f(0), across * (select(1.0, -1.0, away) * inverseSqrt(squared)), hasNormal);
  var open = 1.0;
  @if(occluded) {
    open = mix(1, skyOn(point, normal), lights.occlusion);
  }
  var shine = Shine(vec3f(phong.x * open), vec3f(0));
  for (var number = 0; number < LIGHTS; number++) {
    let light = lights.each[number];
    var passed = open;
    @if(shadowed) if number < SHADOWED {
      passed = passedAt(number, inMap(light.mapFromView, point + light.toward.w * (CLEAR_OF_MAP * normal + light.toward.xyz)));
    }
    let halfway = normalize(light.toward.xyz + vec3f(0, 1e-6, -1));
    let facing = select(vec2f(1), max(vec2f(dot(normal, light.toward.xyz), dot(normal, halfway)), vec2f(0)), hasNormal);
    let own = lighting(vec3f(0, phong.yz), facing.xyxy);
    shine.factor += light.color * (passed * own.factor.x);
    shine.highlight += light.color * (passed * own.highlight.y * saturate(8 * facing.x));
  }
  // What is not lit keeps its colour.
  shine.factor = select(shine.factor, vec3f(1), all(phong == vec3f(1, 0, 0)));
  return shine;
}

// Of four points: the factors on red, green and blue, and what is added to them.
struct Shines {
  factors: mat3x4f,
  highlights: mat3x4f,
}

// Each column of `points` and of `normals` is one coordinate of all four.
fn shinesAt(phong: vec3f, points: mat3x4f, normals: mat3x4f) -> Shines {
  var shines: Shines;
  for (var at = 0; at < 4; at++) {
    let own = vec4f(vec4i(at) == vec4i(0, 1, 2, 3));
    let shine = shineAt(phong, own * points, own * normals);
    shines.factors += mat3x4f(own * shine.factor.r, own * shine.factor.g, own * shine.factor.b);
    shines.highlights += mat3x4f(own * shine.highlight.r, own * shine.highlight.g, own * shine.highlight.b);
  }
  return shines;
}
