// Only quads at even places have a texel, so each voxel is stored once, and a quad is pieced together from four.
import super::voxels::texel;

fn quad(cell: vec3i) -> vec4u {
  let low = cell.xy >> vec2u(1);
  let high = (cell.xy + 1) >> vec2u(1);
  let odd = (cell.xy & vec2i(1)) != vec2i(0);
  return vec4u(
    pick(texel(vec3i(low, cell.z)), odd),
    pick(texel(vec3i(high.x, low.y, cell.z)), vec2(!odd.x, odd.y)),
    pick(texel(vec3i(low.x, high.y, cell.z)), vec2(odd.x, !odd.y)),
    pick(texel(vec3i(high, cell.z)), !odd),
  );
}

fn pick(stored: vec4u, odd: vec2<bool>) -> u32 {
  let row = select(stored.xy, stored.zw, odd.y);
  return select(row.x, row.y, odd.x);
}
