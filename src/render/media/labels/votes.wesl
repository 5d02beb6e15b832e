// Ids are never interpolated. Each of the eight voxels around a point stands for its id, and the id with the most
// weight wins (Hadwiger and others 2003, section 3). As in filtering.wesl, a vector holds four samples.

// The ids of a quad of voxels.
struct Ids {
  a: vec4u,
  b: vec4u,
  c: vec4u,
  d: vec4u,
}

// The candidates, with the whole weight of each id at its first one. Later ones of the same id have no more.
struct Votes {
  lower: Ids,
  upper: Ids,
  lowerSums: mat4x4f,
  upperSums: mat4x4f,
}

struct Leader {
  id: vec4u,
  sum: vec4f,
}

// From the quads of the four samples.
fn idsOf(x: vec4u, y: vec4u, z: vec4u, w: vec4u) -> Ids {
  return Ids(vec4u(x.x, y.x, z.x, w.x), vec4u(x.y, y.y, z.y, w.y), vec4u(x.z, y.z, z.z, w.z), vec4u(x.w, y.w, z.w, w.w));
}

fn matching(values: mat4x4f, ids: Ids, id: vec4u, equal: bool) -> mat4x4f {
  let none = vec4f(0);
  return mat4x4f(
    select(none, values[0], (ids.a == id) == vec4(equal)),
    select(none, values[1], (ids.b == id) == vec4(equal)),
    select(none, values[2], (ids.c == id) == vec4(equal)),
    select(none, values[3], (ids.d == id) == vec4(equal)),
  );
}

fn weightOf(id: vec4u, ids: Ids, weights: mat4x4f) -> vec4f {
  let own = matching(weights, ids, id, true);
  return (own[0] + own[1]) + (own[2] + own[3]);
}

// What a quad of voxels with these weights adds to the sums of a quad of candidates.
fn tally(candidates: Ids, ids: Ids, weights: mat4x4f) -> mat4x4f {
  return mat4x4f(
    weightOf(candidates.a, ids, weights),
    weightOf(candidates.b, ids, weights),
    weightOf(candidates.c, ids, weights),
    weightOf(candidates.d, ids, weights),
  );
}

fn counted(votes: Votes, ids: Ids, weights: mat4x4f) -> Votes {
  let lowerSums = votes.lowerSums + tally(votes.lower, ids, weights);
  return Votes(votes.lower, votes.upper, lowerSums, votes.upperSums + tally(votes.upper, ids, weights));
}

// For each voxel of a quad, its weight and those of the later ones with its id.
fn tallyWithin(ids: Ids, weights: mat4x4f) -> mat4x4f {
  let a = joined(joined(joined(weights[0], weights[1], ids.a == ids.b), weights[2], ids.a == ids.c), weights[3], ids.a == ids.d);
  let b = joined(joined(weights[1], weights[2], ids.b == ids.c), weights[3], ids.b == ids.d);
  return mat4x4f(a, b, joined(weights[2], weights[3], ids.c == ids.d), weights[3]);
}

fn joined(sum: vec4f, weight: vec4f, same: vec4<bool>) -> vec4f {
  return select(sum, sum + weight, same);
}

// Where the candidates are the only voters, each pair is compared once.
fn countedAmong(lower: Ids, upper: Ids, lowerWeights: mat4x4f, upperWeights: mat4x4f) -> Votes {
  let lowerSums = tallyWithin(lower, lowerWeights) + tally(lower, upper, upperWeights);
  return Votes(lower, upper, lowerSums, tallyWithin(upper, upperWeights));
}

// The weights of a quad, from those of its two columns and two rows.
fn quadWeights(left: vec4f, right: vec4f, low: vec4f, high: vec4f) -> mat4x4f {
  return mat4x4f(left * low, right * low, left * high, right * high);
}

fn stronger(a: Leader, b: Leader) -> Leader {
  return Leader(select(a.id, b.id, b.sum > a.sum), max(a.sum, b.sum));
}

fn leaderOf(ids: Ids, sums: mat4x4f) -> Leader {
  return stronger(stronger(Leader(ids.a, sums[0]), Leader(ids.b, sums[1])), stronger(Leader(ids.c, sums[2]), Leader(ids.d, sums[3])));
}

fn winnersOf(votes: Votes) -> vec4u {
  return stronger(leaderOf(votes.lower, votes.lowerSums), leaderOf(votes.upper, votes.upperSums)).id;
}

fn strongest(votes: Votes, id: vec4u, equal: bool) -> vec4f {
  let lower = leaderOf(votes.lower, matching(votes.lowerSums, votes.lower, id, equal));
  return max(lower.sum, leaderOf(votes.upper, matching(votes.upperSums, votes.upper, id, equal)).sum);
}

// The weight of an id, less that of its strongest rival.
fn marginOf(votes: Votes, id: u32) -> vec4f {
  return strongest(votes, vec4u(id), true) - strongest(votes, vec4u(id), false);
}
