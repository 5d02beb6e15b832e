import type { CellMesh } from '../../data/cell-mesh.ts';
import { cached } from '../../data/memo.ts';
import { NONE, twinsOf } from '../cells/adjacency.ts';
import { readEdges } from '../cells/solid.ts';
import { BoxTree } from './box-tree.ts';

/** How far below 0 a weight may be, so that points on the boundary are inside. */
const SLACK = 1e-6;
const LONGEST_WALK = 12;

const trees = new WeakMap<CellMesh, BoxTree>();

/** Finds the tetrahedron at a point: by walking from the last one, and failing that in a tree. */
export class Locator {
  /** Of the corners of the tetrahedron that was found last. */
  readonly weights = new Float64Array(4);
  /** The edge of a cube that would split into six like it. */
  size = 0;
  private readonly mesh: CellMesh;
  private readonly twins: Uint32Array;
  private readonly tree: BoxTree;
  private readonly edges = new Float64Array(9);
  private last = -1;

  constructor(mesh: CellMesh) {
    this.mesh = mesh;
    this.twins = twinsOf(mesh.tetrahedra);
    this.tree = cached(trees, mesh, () => new BoxTree(mesh.positions, mesh.tetrahedra, SLACK));
  }

  /** -1 outside the mesh. */
  find(x: number, y: number, z: number): number {
    for (let steps = 0, at = this.last; at >= 0 && steps < LONGEST_WALK; steps++) {
      const exit = this.weigh(at, x, y, z);
      if (exit < 0) {
        this.last = at;
        return at;
      }
      const twin = this.twins[4 * at + exit];
      at = twin === NONE ? -1 : twin >>> 2;
    }
    const found = this.tree.find(x, y, z, (at) => this.weigh(at, x, y, z) < 0);
    if (found >= 0) this.last = found;
    return found;
  }

  /** Gives the corner opposite the face that the point lies furthest beyond, or -1 if it is inside. */
  private weigh(tetrahedron: number, x: number, y: number, z: number): number {
    const { positions, tetrahedra } = this.mesh;
    const { edges, weights } = this;
    const volume = readEdges(tetrahedra, 4 * tetrahedron, positions, edges);
    if (volume === 0) return 0;
    const origin = 3 * tetrahedra[4 * tetrahedron];
    const [dx, dy, dz] = [x - positions[origin], y - positions[origin + 1], z - positions[origin + 2]];
    for (let corner = 0; corner < 3; corner++) {
      const a = 3 * ((corner + 1) % 3);
      const b = 3 * ((corner + 2) % 3);
      const part =
        dx * (edges[a + 1] * edges[b + 2] - edges[a + 2] * edges[b + 1]) +
        dy * (edges[a + 2] * edges[b] - edges[a] * edges[b + 2]) +
        dz * (edges[a] * edges[b + 1] - edges[a + 1] * edges[b]);
      weights[corner + 1] = part / volume;
    }
    weights[0] = 1 - weights[1] - weights[2] - weights[3];
    let least = 0;
    for (let corner = 1; corner < 4; corner++) if (weights[corner] < weights[least]) least = corner;
    if (!(weights[least] >= -SLACK)) return least;
    this.size = Math.cbrt(Math.abs(volume));
    return -1;
  }
}
