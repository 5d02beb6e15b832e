import { constantsModule } from '../../../gpu/linker.ts';
import { Uniforms } from '../../../gpu/uniforms.ts';
import type { Labels, Look } from '../../../scene/scene.ts';
import { type HashTable, hashTable } from '../../hashing.ts';
import type { ShaderPart } from '../medium.ts';
import { placementOf, type VoxelAccess } from '../voxels/access.ts';
import type { Encoding } from '../voxels/encoding.ts';

/** As in `objects.wesl`. */
const HIDDEN = 0xffffffff;

/** Which record each id takes in one pass. */
export interface ObjectTable {
  readonly listed: HashTable;
  /** Where `listed` and the records of all other ids start, and how many of those there are. */
  readonly listedStart: number;
  readonly othersStart: number;
  readonly others: number;
  readonly zeroShows: boolean;
}

/** `recordOf` gives nothing for a look that the pass does not draw. */
export function objectTable(
  { objects, others }: Labels,
  recordOf: (look: Look | undefined) => number | undefined,
  add: (words: Uint32Array) => number,
): ObjectTable {
  const listed = hashTable(new Map([...objects].map(([id, look]) => [id, recordOf(look) ?? HIDDEN])), 1);
  const othersStart = recordOf(others[0]) ?? 0;
  const zeroShows = recordOf(objects.get(0)) !== undefined;
  return { listed, listedStart: add(listed.words), othersStart, others: othersStart ? others.length : 0, zeroShows };
}

/** The module `objects` of a volume without labels. */
export function singleObject(record: number): ShaderPart {
  return {
    implementations: { objects: 'media/labels/none' },
    generated: {},
    resources: () => ({}),
    params: () => new Uniforms().integers(record),
  };
}

/** The same of a labelled one, with the modules that read its labels in a folder of their own. */
export function labelledObjects(
  labels: Labels,
  table: ObjectTable,
  encoding: Encoding,
  access: VoxelAccess,
): ShaderPart {
  const inFolder = (modules: Readonly<Record<string, string>>): Record<string, string> =>
    Object.fromEntries(Object.entries(modules).map(([path, module]) => [`labels/${path}`, module]));
  const filterOptions = constantsModule({ CUBIC: labels.filter === 'cubic', NEAREST: labels.filter === 'nearest' });
  return {
    implementations: {
      objects: 'media/labels/objects',
      ...inFolder({ ...access.implementations, voting: 'media/labels/voting', normals: 'media/labels/normals' }),
    },
    generated: inFolder({ ...access.generated, filterOptions }),
    resources: access.resources,
    params: (view) =>
      placementOf(labels.data, 0.5, view)
        .integers(table.listedStart, table.listed.shift, table.othersStart, table.others)
        .integers(encoding.offset, Number(table.zeroShows))
        .append(access.params(view)),
  };
}
