import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { piecesOf } from '../bytes/chunks.ts';
import type { Content } from '../bytes/content.ts';
import { decodeNumbers, product } from '../bytes/numbers.ts';
import type { Slab } from '../bytes/strided.ts';
import { readAttributes } from '../hdf5/attributes.ts';
import { Cursor, Hdf5File, NONE } from '../hdf5/file.ts';
import { readVariableLength } from '../hdf5/heaps.ts';
import { type Link, readLinks } from '../hdf5/links.ts';
import { type Messages, readMessages } from '../hdf5/messages.ts';
import { type ReadSlab, slabReader } from '../hdf5/storage.ts';
import { type Dataspace, type Datatype, dataspaceIn, datatypeIn } from '../hdf5/types.ts';
import { quote } from '../text.ts';
import { type Attributes, type Group, numbersOf, textOf, type Variable } from './model.ts';
import { numbered, textsOf } from './texts.ts';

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
    return {
      attributes: scope.attributes,
      ...variablesOf(file, scope.datasets),
      groups: groups.map((group) => () => openGroup(group, scope)),
    };
  }
  return openGroup(await file.root(), { datasets: [], attributes: new Map() });
}

function variablesOf(file: Hdf5File, datasets: readonly Dataset[]): Pick<Group, 'variables' | 'texts'> {
  const names = new Map(datasets.map(({ address, name }) => [address, name]));
  const dimensions = datasets.map((dataset) => dimensionsOf(dataset, names));
  // Along an unlimited axis, a variable that was written less far has the length of the longest.
  const lengths = new Map<string, number>();
  for (const [at, { space }] of datasets.entries()) {
    for (const [axis, name] of dimensions[at].entries())
      lengths.set(name, Math.max(lengths.get(name) ?? 0, space.shape[axis]));
  }
  const [variables, texts]: Variable[][] = [[], []];
  for (const [at, dataset] of datasets.entries()) {
    const [datatype] = dataset.messages('datatype').map(datatypeIn);
    if (!datatype?.size || textOf(dataset, 'NAME').startsWith(ONLY_A_DIMENSION)) continue;
    const { space } = dataset;
    const shape = dimensions[at].map((dimension) => lengths.get(dimension) ?? 0);
    if (shape.some((length, axis) => length !== space.shape[axis] && space.most[axis] !== NONE))
      throw file.damaged('dimensions');
    if (datatype.kind === 'other' || datatype.kind === 'references') continue;
    (datatype.kind === 'number' ? variables : texts).push(variableOf(file, dataset, datatype, dimensions[at], shape));
  }
  return { variables, texts };
}

function variableOf(
  file: Hdf5File,
  dataset: Dataset,
  datatype: Datatype,
  dimensions: string[],
  shape: number[],
): Variable {
  const { name, messages, attributes, space } = dataset;
  const { size } = datatype;
  let reader: Promise<ReadSlab> | undefined;
  async function bytes(slab: Slab): Promise<Uint8Array> {
    if (product(slab.count) * Math.max(1, size / 8) > MOST_VALUES_IN_A_BYTE * file.content.maxSize) {
      throw fileError(file.content.name, `is too small to hold ${quote(name)}, of ${shape.join(' × ')} values`);
    }
    reader ??= slabReader({ file, messages, space, size });
    return (await reader)(slab);
  }
  const described = {
    name: name.replace(/^_nc4_non_coord_/, ''),
    dimensions,
    shape,
    attributes,
    type: 'uint32' as const,
  };
  if (datatype.kind === 'number') {
    const { type, littleEndian } = datatype;
    return { ...described, type, read: async (slab) => decodeNumbers(await bytes(slab), type, littleEndian) };
  }
  if (size === 1) return textsOf(described, bytes);
  return {
    ...described,
    async read(slab) {
      const texts: Uint8Array[] = [];
      for (const piece of piecesOf(await bytes(slab), size)) {
        texts.push(datatype.kind === 'text' ? piece : await readVariableLength(new Cursor(file, piece)));
      }
      return numbered(texts);
    },
  };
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
