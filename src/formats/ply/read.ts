import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import type { Colors, Field, Lines, Mesh } from '../../data/geometry.ts';
import { scanText } from '../bytes/scanner.ts';
import { asPositions, assemble } from '../geometry/assemble.ts';
import { colorsOf, fullScaleOf, interleave } from '../geometry/attributes.ts';
import { CellList, type Cells, cellCount, sequence, vertexCells } from '../geometry/cells.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted, quote } from '../text.ts';
import { readPlyHeader } from './header.ts';
import { type Column, Table } from './table.ts';

/** Elements that are drawn, and those that only describe the others. */
const EXPECTED_ELEMENTS = new Set(['vertex', 'face', 'tristrips', 'edge', 'material', 'camera']);

const COLOR_NAMES = [
  ['red', 'green', 'blue', 'alpha'],
  ['r', 'g', 'b', 'a'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue', 'diffuse_alpha'],
].flatMap((names) => [names, names.slice(0, 3)]);

export async function readPly(input: Input): Promise<Mesh | Lines> {
  const scanner = await scanText(input.content);
  const { format, elements, comment } = readPlyHeader(scanner);
  const tables = new Map(elements.map((element) => [element.name, new Table(scanner, format, element)]));
  for (const { name, count } of elements) {
    if (count > 0 && !EXPECTED_ELEMENTS.has(name))
      warnAbout(input, `left out ${counted(count, `${quote(name)} element`)}`);
  }

  const [vertices, faces, strips, edges] = ['vertex', 'face', 'tristrips', 'edge'].map((name) => tables.get(name));
  const coordinates = vertices?.take(['x', 'y', 'z']);
  if (!coordinates) throw fileError(scanner.name, 'has no vertex element with x, y and z');
  const normals = vertices?.take(['nx', 'ny', 'nz'], ['normal_x', 'normal_y', 'normal_z']);
  // Beside the colours of vertices, those of faces remain as fields.
  const colors = takeColors(vertices, 'points') ?? takeColors(faces, 'elements');
  const groups = [
    faces?.cells.toCells('polygon'),
    strips && stripsOf(scanner.name, strips),
    edges && edgesOf(edges),
  ].filter((group) => group !== undefined);
  return assemble(input, {
    positions: asPositions(rowsOf(coordinates)),
    // The header states every count, so points alone are a cloud, and no file that was cut.
    groups: cellCount(groups) > 0 ? groups : [vertexCells(coordinates[0].values.length)],
    normals: normals && rowsOf(normals),
    colors,
    fields: [...fieldsOf(vertices, 'points'), ...fieldsOf(faces, 'elements')],
    comment,
  });
}

function rowsOf(columns: readonly Column[]): NumberArray {
  return interleave(columns.map(({ values }) => values));
}

function takeColors(table: Table | undefined, on: Colors['on']): Colors | undefined {
  const channels = table?.take(...COLOR_NAMES);
  if (!channels) return undefined;
  const [{ type }] = channels;
  const values = rowsOf(channels);
  const fullScale = type.startsWith('float') ? fullScaleOf(values) : type === 'uint16' ? 65535 : 255;
  return colorsOf({ on, components: channels.length, values }, fullScale);
}

function fieldsOf(table: Table | undefined, on: Field['on']): Field[] {
  return table?.columns.map(({ name, values }) => ({ name, on, components: 1, values })) ?? [];
}

/** One list may hold many strips, with −1 between them. */
function stripsOf(file: string, table: Table): Cells {
  const { offsets, indices } = table.cells.toCells('strip');
  const strips = new CellList(file);
  for (let list = 0; list + 1 < offsets.length; list++) {
    for (let at = offsets[list]; at < offsets[list + 1]; at++) {
      if (indices[at] === -1) continue;
      strips.indices.push(indices[at]);
      if (at + 1 === offsets[list + 1] || indices[at + 1] === -1) strips.endCell();
    }
  }
  return strips.toCells('strip');
}

function edgesOf(table: Table): Cells {
  const ends = table.take(['vertex1', 'vertex2']);
  if (!ends) return table.cells.toCells('line');
  return { shape: 'line', offsets: sequence(ends[0].values.length + 1, 2), indices: rowsOf(ends) };
}
