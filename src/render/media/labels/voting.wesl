// The filters for boundaries. It is linked once for each label volume.
import package::media::filtering::{Cells, Points, cellsOf, withinCells};
import package::media::labels::votes::{Ids, Votes, counted, countedAmong, idsOf, quadWeights};
import super::{quads::quad, filterOptions::{CUBIC, NEAREST}};

fn idsAt(cells: Cells, offset: vec3i) -> Ids {
  let at = Cells(cells.x + offset.x, cells.y + offset.y, cells.z + offset.z);
  return idsOf(
    quad(vec3i(at.x[0], at.y[0], at.z[0])),
    quad(vec3i(at.x[1], at.y[1], at.z[1])),
    quad(vec3i(at.x[2], at.y[2], at.z[2])),
    quad(vec3i(at.x[3], at.y[3], at.z[3])),
  );
}

// Mitchell and Netravali's cubic, with B = C = 1/3. It rounds off steps and, unlike a B-spline, keeps a lone voxel.
fn cubic(offsets: vec4f) -> vec4f {
  let x = abs(offsets);
  return select(((-7.0 / 18 * x + 2) * x - 10.0 / 3) * x + 16.0 / 9, (7.0 / 6 * x - 2) * x * x + 8.0 / 9, x < vec4f(1));
}

fn votesAt(points: Points) -> Votes {
  let cells = cellsOf(points);
  var within = withinCells(points);
  var votes = Votes(idsAt(cells, vec3i(0)), idsAt(cells, vec3i(0, 0, 1)), mat4x4f(), mat4x4f());
  if CUBIC {
    // 64 voxels vote, for the ids of the nearest eight.
    for (var index = 0; index < 16; index++) {
      let offset = vec3i(2 * (index & 1), index & 2, index >> 2u) - 1;
      let x = within.x - f32(offset.x);
      let y = within.y - f32(offset.y);
      let z = cubic(within.z - f32(offset.z));
      votes = counted(votes, idsAt(cells, offset), quadWeights(cubic(x), cubic(x - 1), cubic(y) * z, cubic(y - 1) * z));
    }
    return votes;
  }
  if NEAREST {
    within = Points(floor(within.x + 0.5), floor(within.y + 0.5), floor(within.z + 0.5));
  }
  let low = 1 - within.y;
  let lowerWeights = quadWeights(1 - within.x, within.x, low * (1 - within.z), within.y * (1 - within.z));
  return countedAmong(votes.lower, votes.upper, lowerWeights, quadWeights(1 - within.x, within.x, low * within.z, within.y * within.z));
}

// How far from the first of two points to the second a boundary lies, given an object's lead at each.
fn crossingShare(points: Points, leads: vec2f) -> f32 {
  if NEAREST {
    // At the wall through which the ray entered the second point's voxel.
    let first = vec3f(points.x.x, points.y.x, points.z.x);
    let way = vec3f(points.x.y, points.y.y, points.z.y) - first;
    let walls = floor(first + way + 0.5) - 0.5 * sign(way);
    let shares = select(vec3f(0), (walls - first) / way, abs(way) > vec3f(1e-6));
    return saturate(max(max(shares.x, shares.y), shares.z));
  }
  return leads.x / max(leads.x - leads.y, 1e-6);
}
