import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Content } from '../bytes/content.ts';
import { decodeNumbers, product } from '../bytes/numbers.ts';
import { readAttributes } from '../hdf5/attributes.ts';
import { Hdf5File, NONE } from '../hdf5/file.ts';
import { type Link, readLinks } from '../hdf5/links.ts';
import { type Messages, readMessages } from '../hdf5/messages.ts';
import { type ReadSlab, slabReader } from '../hdf5/storage.ts';
import { type Dataspace, dataspaceIn, datatypeIn } from '../hdf5/types.ts';
import { quote } from '../text.ts';
import { type Attributes, type Group, numbersOf, textOf, type Variable } from './model.ts';

// NetCDF-4 keeps a variable as an HDF5 dataset, and a dimension as another that the variables refer to.

interface Dataset extends Link {
  readonly messages: Messages;
  readonly attributes: Attributes;
  readonly space: Dataspace;
}

/** What a group takes from those above it. */
interface Scope {
  readonly datasets: readonly Dataset[];
  readonly attributes: Attributes;
}

const ONLY_A_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
/** An unlimited axis takes no room until it is written, so only this bounds what a damaged length makes us allocate. */
const MOST_VALUES_IN_A_BYTE = 1000;

export async function openVersion4(content: Content): Promise<Group> {
  const file = new Hdf5File(content);
  const visit = file.onceOnly('groups');

  async function openGroup(address: number, above: Scope): Promise<Group> {
    visit(address);
    const own = await readMessages(file, address);
    const links = await readLinks(own);
    checkLimit(content.name, 'variables', links.length, LIMITS.channels);
    const datasets: Dataset[] = [];
    const groups: number[] = [];
    for (const link of links) {
      const messages = await readMessages(file, link.address);
      const [space] = messages('dataspace');
      if (space && messages('layout').length)
        datasets.push({ ...link, messages, attributes: await readAttributes(messages), space: dataspaceIn(space) });
      else if (messages('symbolTable').length || messages('linkInfo').length) groups.push(link.address);
    }
    const names = new Set(datasets.map(({ name }) => name));
    const scope = {
      datasets: [...datasets, ...above.datasets.filter(({ name }) => !names.has(name))],
      attributes: new Map([...above.attributes, ...(await readAttributes(own))]),
    };
    const variables = variablesOf(file, scope.datasets);
    return { attributes: scope.attributes, variables, groups: groups.map((group) => () => openGroup(group, scope)) };
  }
  return openGroup(await file.root(), { datasets: [], attributes: new Map() });
}

function variablesOf(file: Hdf5File, datasets: readonly Dataset[]): Variable[] {
  const names = new Map(datasets.map(({ address, name }) => [address, name]));
  const dimensions = datasets.map((dataset) => dimensionsOf(dataset, names));
  // Along an unlimited axis, a variable that was written less far has the length of the longest.
  const lengths = new Map<string, number>();
  for (const [at, { space }] of datasets.entries()) {
    for (const [axis, name] of dimensions[at].entries())
      lengths.set(name, Math.max(lengths.get(name) ?? 0, space.shape[axis]));
  }
  return datasets.flatMap(({ name, messages, attributes, space }, at): Variable[] => {
    const [datatype] = messages('datatype').map(datatypeIn);
    if (datatype?.kind !== 'number' || textOf({ attributes }, 'NAME').startsWith(ONLY_A_DIMENSION)) return [];
    const shape = dimensions[at].map((dimension) => lengths.get(dimension) ?? 0);
    if (shape.some((length, axis) => length !== space.shape[axis] && space.most[axis] !== NONE))
      throw file.damaged('dimensions');
    let reader: Promise<ReadSlab> | undefined;
    const read: Variable['read'] = async (slab) => {
      if (product(slab.count) > MOST_VALUES_IN_A_BYTE * file.content.maxSize) {
        throw fileError(file.content.name, `is too small to hold ${quote(name)}, of ${shape.join(' × ')} values`);
      }
      reader ??= slabReader({ file, messages, space, size: datatype.size });
      return decodeNumbers(await (await reader)(slab), datatype.type, datatype.littleEndian);
    };
    return [
      {
        name: name.replace(/^_nc4_non_coord_/, ''),
        dimensions: dimensions[at],
        shape,
        type: datatype.type,
        attributes,
        read,
      },
    ];
  });
}

/** Plain HDF5 names no dimensions, so axes of equal length are taken for the same, as the NetCDF library does. */
function dimensionsOf(dataset: Dataset, names: ReadonlyMap<number, string>): string[] {
  const { shape } = dataset.space;
  const listed = numbersOf(dataset, 'DIMENSION_LIST');
  const isScale = textOf(dataset, 'CLASS') === 'DIMENSION_SCALE';
  return shape.map((length, axis) => {
    const alike = shape.slice(0, axis).filter((other) => other === length).length;
    return names.get(listed[axis]) ?? (isScale && axis === 0 ? dataset.name : `unnamed ${length}${"'".repeat(alike)}`);
  });
}
