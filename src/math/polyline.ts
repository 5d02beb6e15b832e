/** Of a segment's record: its start, its tangent, and its length. */
const WORDS = 7;
const TANGENT = 3;
const LENGTH = 6;

/**
 * A line through packed x, y, z triples. Segment `n` runs from point `n` to the next. Its methods run several times
 * for each of millions of segments, so they take and give only numbers.
 */
export class Polyline {
  segments = 0;
  /** The last point has a record too. A segment of no length has a tangent of 0. */
  private records = new Float64Array();
  /** Spheres around the halves, quarters and so on of the line, as a binary heap: centre, then radius. */
  private spheres = new Float64Array();

  /** Becomes the line through these points, in the memory of the one before. */
  through(positions: ArrayLike<number>): this {
    const points = positions.length / 3;
    this.segments = Math.max(points - 1, 0);
    if (this.records.length < WORDS * points) {
      this.records = new Float64Array(WORDS * points);
      this.spheres = new Float64Array(16 * points);
    }
    const { records } = this;
    for (let point = 0; point < points; point++) {
      const next = Math.min(point + 1, points - 1);
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (positions[3 * next + axis] - positions[3 * point + axis]) ** 2;
      const length = Math.sqrt(squared);
      records[WORDS * point + LENGTH] = length;
      for (let axis = 0; axis < 3; axis++) {
        const start = positions[3 * point + axis];
        records[WORDS * point + axis] = start;
        records[WORDS * point + TANGENT + axis] = (positions[3 * next + axis] - start) / (length || 1);
      }
    }
    if (this.segments) this.enclose(1, 0, this.segments);
    return this;
  }

  /** Of the angle between two segments. */
  cosine(a: number, b: number): number {
    const { records } = this;
    const u = WORDS * a + TANGENT;
    const v = WORDS * b + TANGENT;
    return records[u] * records[v] + records[u + 1] * records[v + 1] + records[u + 2] * records[v + 2];
  }

  /** How far the point `to` lies ahead of the point `from`, in the direction of a segment. */
  lead(from: number, to: number, segment: number): number {
    const { records } = this;
    let sum = 0;
    for (let axis = 0; axis < 3; axis++)
      sum += (records[WORDS * to + axis] - records[WORDS * from + axis]) * records[WORDS * segment + TANGENT + axis];
    return sum;
  }

  /**
   * Adds to `runs` the segments from `first` up to `end` that come within `reach` of `segment`, in order: as pairs
   * of a first segment and an end.
   */
  near(segment: number, reach: number, first: number, end: number, runs: number[]): void {
    if (first < end) this.search(1, 0, this.segments, { segment, reach, first, end, runs });
  }

  private search(node: number, low: number, high: number, query: Query): void {
    const { segment, reach, first, end, runs } = query;
    if (high <= first || low >= end) return;
    const { spheres } = this;
    const apart = this.distanceTo(segment, spheres[4 * node], spheres[4 * node + 1], spheres[4 * node + 2]);
    const radius = spheres[4 * node + 3];
    if (apart - radius >= reach) return;
    const isWithin = apart + radius < reach;
    if (!isWithin && high - low > 1) {
      this.search(2 * node, low, (low + high) >>> 1, query);
      this.search(2 * node + 1, (low + high) >>> 1, high, query);
    } else if (isWithin || this.distanceBetween(segment, low) < reach) {
      const start = Math.max(low, first);
      if (runs.at(-1) === start) runs[runs.length - 1] = Math.min(high, end);
      else runs.push(start, Math.min(high, end));
    }
  }

  private distanceTo(segment: number, x: number, y: number, z: number): number {
    const { records } = this;
    const at = WORDS * segment;
    const east = x - records[at];
    const north = y - records[at + 1];
    const up = z - records[at + 2];
    const u = records[at + TANGENT];
    const v = records[at + TANGENT + 1];
    const w = records[at + TANGENT + 2];
    const along = Math.min(Math.max(east * u + north * v + up * w, 0), records[at + LENGTH]);
    return Math.sqrt((east - along * u) ** 2 + (north - along * v) ** 2 + (up - along * w) ** 2);
  }

  /** From a segment to the place that lies `along` the line's way past a point. */
  private distanceToPlace(segment: number, point: number, along: number): number {
    const { records } = this;
    const at = WORDS * point;
    return this.distanceTo(
      segment,
      records[at] + along * records[at + TANGENT],
      records[at + 1] + along * records[at + TANGENT + 1],
      records[at + 2] + along * records[at + TANGENT + 2],
    );
  }

  /** The nearest pair of points has an end of one segment in it, or is where the two infinite lines pass closest. */
  private distanceBetween(a: number, b: number): number {
    const cosine = this.cosine(a, b);
    const closest = (this.lead(a, b, a) - cosine * this.lead(a, b, b)) / Math.max(1 - cosine * cosine, 1e-30);
    return Math.min(
      this.distanceToPlace(b, a, Math.min(Math.max(closest, 0), this.records[WORDS * a + LENGTH])),
      this.distanceToPlace(b, a, 0),
      this.distanceToPlace(b, a + 1, 0),
      this.distanceToPlace(a, b, 0),
      this.distanceToPlace(a, b + 1, 0),
    );
  }

  private enclose(node: number, low: number, high: number): void {
    const { records, spheres } = this;
    for (let axis = 0; axis < 3; axis++)
      spheres[4 * node + axis] = (records[WORDS * low + axis] + records[WORDS * high + axis]) / 2;
    let farthest = 0;
    for (let point = low; point <= high; point++) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (records[WORDS * point + axis] - spheres[4 * node + axis]) ** 2;
      farthest = Math.max(farthest, squared);
    }
    spheres[4 * node + 3] = Math.sqrt(farthest);
    if (high - low < 2) return;
    this.enclose(2 * node, low, (low + high) >>> 1);
    this.enclose(2 * node + 1, (low + high) >>> 1, high);
  }
}

interface Query {
  readonly segment: number;
  readonly reach: number;
  readonly first: number;
  readonly end: number;
  readonly runs: number[];
}
