import type { GridLayout } from '../../data/grid.ts';
import { evenIndex, type Ticks, voxelIndex } from '../../data/ticks.ts';
import { type Affine, invert, mapPoint, toRows } from '../../math/affine.ts';
import { length, type Vec3 } from '../../math/vec3.ts';

/** Between world space and a grid's indices. A tick is a place along one axis, were its voxels evenly spaced. */
export class Lattice {
  readonly dims: Vec3;
  readonly worldFromTicks: Affine;
  private readonly ticks?: Ticks;
  private readonly rows: readonly number[];

  constructor({ dims, worldFromIndex, ticks }: GridLayout) {
    this.ticks = ticks;
    this.dims = dims;
    this.worldFromTicks = worldFromIndex;
    this.rows = toRows(invert(worldFromIndex));
  }

  tickAt(axis: number, index: number): number {
    return this.ticks?.[axis] ? evenIndex(this.ticks, [index, index, index])[axis] : index;
  }

  indexOf(axis: number, x: number, y: number, z: number): number {
    const { rows } = this;
    const tick = rows[4 * axis] * x + rows[4 * axis + 1] * y + rows[4 * axis + 2] * z + rows[4 * axis + 3];
    return voxelIndex(this.ticks?.[axis], tick);
  }

  pointAt(index: Vec3): Vec3 {
    return mapPoint(this.worldFromTicks, evenIndex(this.ticks, index));
  }

  /** The mean distance between voxels along an axis. */
  spacing(axis: number): number {
    return length(this.worldFromTicks.axes[axis]);
  }

  /** The geometric mean of the spacings, of those axes that have more than one voxel. */
  get voxelSize(): number {
    const axes = [0, 1, 2].filter((axis) => this.dims[axis] > 1);
    return axes.length
      ? axes.reduce((size, axis) => size * this.spacing(axis) ** (1 / axes.length), 1)
      : this.spacing(0);
  }
}
