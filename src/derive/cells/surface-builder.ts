import type { CellMesh } from '../../data/cell-mesh.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';

/** Gathers triangles whose corners lie on the edges of a cell mesh. Those on one edge, or one point, are welded. */
export class SurfaceBuilder {
  private readonly mesh: CellMesh;
  /** A hash table of edges: 1 more than the last corner of each chain, which goes on in `earlier`. */
  private readonly lastCorner: Uint32Array;
  private readonly earlier = new GrowingArray(Uint32Array);
  private readonly starts = new GrowingArray(Uint32Array);
  private readonly ends = new GrowingArray(Uint32Array);
  private readonly shares = new GrowingArray(Float64Array);
  private readonly triangles = new GrowingArray(Uint32Array);
  private readonly cells = new GrowingArray(Uint32Array);

  constructor(mesh: CellMesh) {
    this.mesh = mesh;
    this.lastCorner = new Uint32Array((mesh.positions.length / 3) | 1);
  }

  /** The corner that lies `share` of the way along an edge. The edge must always be named from the same end. */
  corner(start: number, end = start, share = 0): number {
    const chain = (start + 31 * end) % this.lastCorner.length;
    for (let link = this.lastCorner[chain]; link; link = this.earlier.at(link - 1)) {
      if (this.ends.at(link - 1) === end && this.starts.at(link - 1) === start) return link - 1;
    }
    this.earlier.push(this.lastCorner[chain]);
    this.starts.push(start);
    this.ends.push(end);
    this.shares.push(share);
    this.lastCorner[chain] = this.starts.length;
    return this.starts.length - 1;
  }

  triangle(a: number, b: number, c: number, tetrahedron: number): void {
    if (a === b || b === c || a === c) return;
    this.triangles.push(a);
    this.triangles.push(b);
    this.triangles.push(c);
    this.cells.push(this.mesh.cellOf?.[tetrahedron] ?? tetrahedron);
  }

  /** `fields` are those of the cell mesh that the surface is to have too. */
  finish(fields: readonly Field[]): Mesh {
    const { positions, wasLps, geographic } = this.mesh;
    const cells = this.cells.toArray();
    const carried = fields.map((field) => {
      const { on, values, components } = field;
      const ofCell = (at: number): number =>
        values[cells[Math.floor(at / components)] * components + (at % components)];
      const own =
        on === 'points'
          ? this.atCorners(values, components)
          : new Float64Array(cells.length * components).map((_, at) => ofCell(at));
      return { ...field, values: own };
    });
    const triangles = this.triangles.toArray();
    return {
      kind: 'mesh',
      positions: this.atCorners(positions, 3),
      triangles,
      fields: carried,
      cells,
      wasLps,
      geographic,
    };
  }

  private atCorners(values: ArrayLike<number>, components: number): Float64Array {
    return new Float64Array(this.starts.length * components).map((_, at) => {
      const [corner, component] = [Math.floor(at / components), at % components];
      const start = values[this.starts.at(corner) * components + component];
      const share = this.shares.at(corner);
      return share ? start + share * (values[this.ends.at(corner) * components + component] - start) : start;
    });
  }
}
