import { fileError } from '../../../data/errors.ts';
import { type Scanner, scanText } from '../../bytes/scanner.ts';
import type { Opened } from '../../opened.ts';
import type { Input } from '../../reader.ts';
import { quote } from '../../text.ts';
import { checkCounts, type VtkDataset, warnOfArray } from '../dataset.ts';
import { blankingOf } from '../ghosts.ts';
import { renumberOldHexahedra } from '../lagrange.ts';
import { openDataset } from '../open.ts';
import { ArrayReader } from './arrays.ts';
import { Attributes, type Section } from './attributes.ts';
import { DATASETS, StructureReader } from './structure.ts';

/** Legacy VTK, up to version 5.1. */
export async function readLegacyVtk(input: Input): Promise<Opened> {
  const dataset = await readDataset(input);
  checkCounts(input.source.name, dataset);
  return openDataset(input, dataset);
}

async function readDataset(input: Input): Promise<VtkDataset> {
  const scanner = await scanText(input.content);
  const { version, title, binary, dataset } = readPreamble(scanner);
  const arrays = new ArrayReader(scanner, binary);
  const attributes = new Attributes(arrays);
  const structure = new StructureReader(arrays);
  let section: Section | undefined;

  for (let keyword = scanner.keyword(); keyword !== ''; keyword = scanner.keyword()) {
    if (structure.read(keyword)) continue;
    if (keyword === 'point_data') section = { on: 'points', count: scanner.count() };
    else if (keyword === 'cell_data') section = { on: 'elements', count: scanner.count() };
    else if (keyword === 'field') attributes.readFieldData(section);
    else if (keyword.startsWith('#')) scanner.skipLine();
    else if (section) attributes.read(keyword, section);
    else throw scanner.unexpected(keyword, 'points, cells or their data');
  }

  const { fields, scalars, normals, leftOut } = attributes;
  for (const name of leftOut) warnOfArray(input, name);
  if (structure.visible) fields.push(blankingOf(structure.visible));
  const colors = dataset === 'structured_points' ? undefined : attributes.colors;
  const finished = structure.finish(dataset);
  if ('cells' in finished && !(version >= 5.1)) renumberOldHexahedra(finished.cells);
  return { structure: finished, fields, scalars, colors, normals, comment: title };
}

function readPreamble(scanner: Scanner): { version: number; title: string; binary: boolean; dataset: string } {
  scanner.atEnd();
  const version = Number(/version\s*([\d.]+)/i.exec(scanner.line())?.[1]);
  const title = scanner.line();
  const encoding = scanner.keyword();
  if (encoding !== 'ascii' && encoding !== 'binary') throw scanner.unexpected(encoding, 'ASCII or BINARY');
  scanner.expect('dataset');
  const word = scanner.word();
  if (word === '') throw scanner.unexpected(word, 'the type of dataset');
  if (!DATASETS.includes(word.toLowerCase())) {
    throw fileError(
      scanner.name,
      `holds a ${quote(word)} dataset; those read are ${DATASETS.join(', ').toUpperCase()}`,
    );
  }
  return { version, title, binary: encoding === 'binary', dataset: word.toLowerCase() };
}
