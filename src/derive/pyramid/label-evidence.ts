import type { Voxels } from '../../formats/regions.ts';

/** Every this many rows and slices are looked at. It is odd, so as not to fall in step with blocks of a power of two. */
const STRIDE = 3;
const MOST_IDS_FOLLOWED = 2 ** 16;
/** With more values than this, steps of one show a smooth field and not neighbouring objects. */
const FEW_IDS = 32;

/**
 * Tells ids from measurements. Ids are whole and not negative, and fill regions: many voxels equal their neighbours
 * along all three axes, and that goes for most of the ids, where a saturated image has only a plateau or two.
 */
export class LabelEvidence {
  private refuted = false;
  private objectVoxels = 0;
  private innerVoxels = 0;
  private changes = 0;
  private smallChanges = 0;
  /** For each id, whether it has a voxel among equal neighbours. */
  private readonly ids = new Map<number, boolean>();

  add({ dims: [width, height, depth], values }: Voxels): void {
    // Along an axis of one voxel, a voxel is its own neighbour.
    const [yBack, zBack] = [height > 1 ? 1 : 0, depth > 1 ? 1 : 0];
    for (let z = zBack; z < depth && !this.refuted; z += STRIDE) {
      for (let y = yBack; y < height; y += STRIDE) {
        this.addRow(values, (z * height + y) * width, width, yBack * width, zBack * width * height);
      }
    }
  }

  get showsLabels(): boolean {
    const filling = [...this.ids.values()].filter(Boolean).length;
    const smooth = this.ids.size > FEW_IDS && this.smallChanges > 0.8 * this.changes;
    return !this.refuted && !smooth && 4 * this.innerVoxels > this.objectVoxels && 2 * filling >= this.ids.size;
  }

  private addRow(values: Voxels['values'], start: number, width: number, rowBack: number, sliceBack: number): void {
    let [noted, notedInner] = [0, false];
    for (let at = start + 1; at < start + width; at++) {
      const id = values[at];
      if (id === 0) continue;
      const change = Math.abs(id - values[at - 1]);
      const inner = change === 0 && id === values[at - rowBack] && id === values[at - sliceBack];
      this.objectVoxels++;
      if (inner) this.innerVoxels++;
      if (change !== 0) this.changes++;
      if (change === 1) this.smallChanges++;
      if (id === noted && (notedInner || !inner)) continue;
      noted = id;
      notedInner = inner;
      this.note(id, inner);
    }
  }

  private note(id: number, inner: boolean): void {
    if (!Number.isInteger(id) || id < 0) this.refuted = true;
    const known = this.ids.get(id);
    if (known === undefined ? this.ids.size < MOST_IDS_FOLLOWED : inner && !known) this.ids.set(id, inner);
  }
}
