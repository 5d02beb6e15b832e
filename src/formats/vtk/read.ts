import { fileError } from '../../data/errors.ts';
import type { Lines, Mesh, Positions } from '../../data/geometry.ts';
import { type Scanner, scanText } from '../bytes/scanner.ts';
import { asPositions, assemble } from '../geometry/assemble.ts';
import { type Cells, cellCount, type Shape } from '../geometry/cells.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted, quote } from '../text.ts';
import { ArrayReader } from './arrays.ts';
import { Attributes, type Section } from './attributes.ts';
import { readCells } from './cells.ts';

/** In the order in which cell data counts them, whatever their order in the file. */
const SHAPES: ReadonlyMap<string, Shape> = new Map([
  ['vertices', 'vertex'],
  ['lines', 'line'],
  ['polygons', 'polygon'],
  ['triangle_strips', 'strip'],
]);

/** Legacy VTK polydata, up to version 5.1. */
export async function readLegacyVtk(input: Input): Promise<Mesh | Lines> {
  const scanner = await scanText(input.content);
  const { title, binary } = readPreamble(scanner);
  const arrays = new ArrayReader(scanner, binary);
  const attributes = new Attributes(arrays);
  const cells = new Map<string, Cells>();
  const sections: Section[] = [];
  let positions: Positions = new Float64Array();

  for (let keyword = scanner.keyword(); keyword !== ''; keyword = scanner.keyword()) {
    const shape = SHAPES.get(keyword);
    const section = sections.at(-1);
    if (shape) cells.set(keyword, readCells(arrays, shape));
    else if (keyword === 'points') {
      const count = scanner.count();
      positions = asPositions(arrays.numbers(scanner.keyword(), count, 3));
    } else if (keyword === 'point_data') sections.push({ on: 'points', count: scanner.count() });
    else if (keyword === 'cell_data') sections.push({ on: 'elements', count: scanner.count() });
    else if (keyword === 'field') attributes.readFieldData(section);
    else if (keyword.startsWith('#')) scanner.skipLine();
    else if (section) attributes.read(keyword, section);
    else throw scanner.unexpected(keyword, 'points, cells or their data');
  }

  const groups = [...SHAPES.keys()].flatMap((keyword) => cells.get(keyword) ?? []);
  const { fields, colors, normals, leftOut } = attributes;
  for (const { on, count } of sections) {
    const [actual, noun] = on === 'points' ? [positions.length / 3, 'point'] : [cellCount(groups), 'cell'];
    if (count === actual || !fields.some((field) => field.on === on)) continue;
    throw fileError(scanner.name, `has ${counted(actual, noun)}, but ${noun} data for ${count}`);
  }
  for (const name of leftOut)
    warnAbout(input, `left out the array ${quote(name)}, which is not a number for each point or cell`);
  return assemble(input, { positions, groups, fields, colors, normals, comment: title });
}

function readPreamble(scanner: Scanner): { title: string; binary: boolean } {
  scanner.atEnd();
  scanner.skipLine();
  const title = scanner.line();
  const encoding = scanner.keyword();
  if (encoding !== 'ascii' && encoding !== 'binary') throw scanner.unexpected(encoding, 'ASCII or BINARY');
  scanner.expect('dataset');
  const dataset = scanner.word();
  if (dataset === '') throw scanner.unexpected(dataset, 'POLYDATA');
  if (dataset.toLowerCase() !== 'polydata') {
    throw fileError(scanner.name, `holds a ${quote(dataset)} dataset; of legacy VTK, only POLYDATA is read`);
  }
  return { title, binary: encoding === 'binary' };
}
