import { add, dot, length, scale, subtract, type Vec3 } from './vec3.ts';

/** A line through packed x, y, z triples. Segment `n` runs from point `n` to the next. */
export class Polyline {
  readonly segments: number;
  private readonly points: Vec3[] = [];
  private readonly tangents: Vec3[] = [];
  private readonly lengths: number[] = [];
  /** Spheres around the halves, quarters and so on of the line, as a binary heap: centre, then radius. */
  private readonly spheres: Float64Array;

  constructor(positions: ArrayLike<number>) {
    this.segments = Math.max(positions.length / 3 - 1, 0);
    for (let at = 0; at < positions.length; at += 3)
      this.points.push([positions[at], positions[at + 1], positions[at + 2]]);
    for (let segment = 0; segment < this.segments; segment++) {
      const span = subtract(this.points[segment + 1], this.points[segment]);
      this.lengths.push(length(span));
      this.tangents.push(scale(span, 1 / (length(span) || 1)));
    }
    this.spheres = new Float64Array(16 * this.segments);
    if (this.segments) this.enclose(1, 0, this.segments);
  }

  point(index: number): Vec3 {
    return this.points[index];
  }

  /** Of length 1, or 0 for a segment of no length. */
  tangent(segment: number): Vec3 {
    return this.tangents[segment];
  }

  /** Calls `visit` on runs of the segments from `first` up to `end` that come within `reach` of `segment`, in order. */
  near(segment: number, reach: number, first: number, end: number, visit: (first: number, end: number) => void): void {
    const { spheres } = this;
    const search = (node: number, low: number, high: number): void => {
      if (high <= first || low >= end) return;
      const apart = this.distanceFrom(segment, spheres[4 * node], spheres[4 * node + 1], spheres[4 * node + 2]);
      const radius = spheres[4 * node + 3];
      if (apart - radius >= reach) return;
      if (apart + radius < reach) visit(Math.max(low, first), Math.min(high, end));
      else if (high - low > 1) {
        search(2 * node, low, (low + high) >>> 1);
        search(2 * node + 1, (low + high) >>> 1, high);
      } else if (this.distanceBetween(segment, low) < reach) visit(low, high);
    };
    if (first < end) search(1, 0, this.segments);
  }

  distanceTo(segment: number, point: Vec3): number {
    return this.distanceFrom(segment, point[0], point[1], point[2]);
  }

  /** It allocates nothing, since it runs ten times for each of millions of segments. */
  private distanceFrom(segment: number, x: number, y: number, z: number): number {
    const start = this.points[segment];
    const tangent = this.tangents[segment];
    const east = x - start[0];
    const north = y - start[1];
    const up = z - start[2];
    const along = Math.min(
      Math.max(east * tangent[0] + north * tangent[1] + up * tangent[2], 0),
      this.lengths[segment],
    );
    return Math.sqrt(
      (east - along * tangent[0]) ** 2 + (north - along * tangent[1]) ** 2 + (up - along * tangent[2]) ** 2,
    );
  }

  /** The nearest pair of points has an end of one segment in it, or is where the two infinite lines pass closest. */
  private distanceBetween(a: number, b: number): number {
    const [start, u, v] = [this.points[a], this.tangents[a], this.tangents[b]];
    const offset = subtract(this.points[b], start);
    const cosine = dot(u, v);
    const closest = (dot(offset, u) - cosine * dot(offset, v)) / Math.max(1 - cosine * cosine, 1e-30);
    const passing = add(start, scale(u, Math.min(Math.max(closest, 0), this.lengths[a])));
    return Math.min(
      this.distanceTo(b, passing),
      this.distanceTo(b, start),
      this.distanceTo(b, this.points[a + 1]),
      this.distanceTo(a, this.points[b]),
      this.distanceTo(a, this.points[b + 1]),
    );
  }

  private enclose(node: number, low: number, high: number): void {
    const centre = scale(add(this.points[low], this.points[high]), 0.5);
    let radius = 0;
    for (let point = low; point <= high; point++)
      radius = Math.max(radius, length(subtract(this.points[point], centre)));
    for (let axis = 0; axis < 3; axis++) this.spheres[4 * node + axis] = centre[axis];
    this.spheres[4 * node + 3] = radius;
    if (high - low < 2) return;
    this.enclose(2 * node, low, (low + high) >>> 1);
    this.enclose(2 * node + 1, (low + high) >>> 1, high);
  }
}
