import { addCount, checkLabels, countLabels } from '../../data/labels.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { determinant } from '../../math/affine.ts';
import type { GridReader } from '../opened.ts';
import { visitVoxels } from '../visit-voxels.ts';

export interface MeasuredObject extends Omit<ObjectInfo, 'volume'> {
  /** Which volume of the file holds it, where objects overlap and so lie in several. */
  readonly layer?: number;
  readonly voxels: number;
  /** In world units cubed. */
  readonly volume: number;
}

/**
 * The objects that have voxels in one volume of a file, or in all its layers where it has some.
 * What `table` says of an id goes before what the file says.
 */
export async function measureObjects(
  file: string,
  reader: GridReader,
  volume: number,
  table: readonly ObjectInfo[] = [],
): Promise<MeasuredObject[]> {
  const { objects = [], worldFromIndex } = reader.header;
  const layers = [...new Set(objects.map((object) => object.volume))].sort((a = 0, b = 0) => a - b);
  const voxelVolume = Math.abs(determinant(worldFromIndex));
  const given = byId(table);
  const measured: MeasuredObject[] = [];
  for (const layer of layers.length > 0 ? layers : [undefined]) {
    const own = byId(objects.filter((object) => object.volume === layer));
    for (const [id, voxels] of await countVoxels(file, reader, layer ?? volume)) {
      const name = given.get(id)?.name ?? own.get(id)?.name;
      const color = given.get(id)?.color ?? own.get(id)?.color;
      measured.push({ id, name, color, layer, voxels, volume: voxels * voxelVolume });
    }
  }
  return measured;
}

function byId(objects: readonly ObjectInfo[]): Map<number, ObjectInfo> {
  return new Map(objects.map((object) => [object.id, object]));
}

/** Ids with their voxels, by rising id. */
async function countVoxels(file: string, reader: GridReader, volume: number): Promise<[number, number][]> {
  const counts = new Map<number, number>();
  await visitVoxels(reader, volume, ({ values, repeats }) => {
    const batch = { ...reader.header, values };
    checkLabels(file, batch);
    for (const [id, voxels] of countLabels(batch)) addCount(counts, id, voxels * repeats);
  });
  return [...counts].sort(([a], [b]) => a - b);
}
