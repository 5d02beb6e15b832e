import type { XmlElement } from '@rgrove/parse-xml';
import { fileError } from '../../../data/errors.ts';
import type { Field, Positions } from '../../../data/geometry.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import { childElements } from '../../bytes/xml.ts';
import { asPositions } from '../../geometry/assemble.ts';
import { checkCells } from '../../geometry/unstructured.ts';
import { checkSizes } from '../../grid-reader.ts';
import { counted } from '../../text.ts';
import { checkCounts, countOn, type Structure, uniformGrid, type VtkDataset } from '../dataset.ts';
import { holdsNumbers, type XmlArrays } from './arrays.ts';
import { readPolydata, readTypedCells } from './cells.ts';
import { arraysIn, countOf, numbersOf } from './elements.ts';

export const DATASETS = ['UnstructuredGrid', 'PolyData', 'ImageData', 'RectilinearGrid', 'StructuredGrid'];

export interface Piece<Of extends Structure = Structure> extends VtkDataset<Of> {
  /** Of a grid: the index of its first point within the whole. */
  readonly first: Vec3;
  /** The names of arrays that hold no numbers. */
  readonly leftOut: readonly string[];
}

const GROUPS = [
  ['points', 'PointData'],
  ['elements', 'CellData'],
] as const;

/** Undefined for a piece with nothing in it, as an idle process writes. */
export async function readPiece(arrays: XmlArrays, dataset: XmlElement, piece: XmlElement): Promise<Piece | undefined> {
  const { file } = arrays;
  const isGrid = dataset.name !== 'UnstructuredGrid' && dataset.name !== 'PolyData';
  const extent = isGrid ? numbersOf(file, piece, 'Extent', 6) : [0, 0, 0, 0, 0, 0];
  const first = vec3((axis) => extent[2 * axis]);
  const dims = vec3((axis) => extent[2 * axis + 1] - first[axis] + 1);
  if (dims.includes(0)) return undefined;
  checkSizes(file, dims);
  const structure = await (isGrid ? readGrid(arrays, dataset, piece, dims, first) : readCells(arrays, dataset, piece));
  if (countOn('points', structure) === 0) return undefined;

  const fields: Field[] = [];
  const leftOut: string[] = [];
  for (const [on, group] of GROUPS) {
    for (const array of arraysIn(piece, group).filter(isOfFirstStep)) {
      const name = array.attributes.Name ?? `array ${fields.length}`;
      const components = countOf(file, array, 'NumberOfComponents', 1);
      if (!holdsNumbers(array)) leftOut.push(name);
      else
        fields.push({ name, on, components, values: await arrays.numbers(array, countOn(on, structure) * components) });
    }
  }
  const marked = (role: string): Field[] =>
    GROUPS.flatMap(([on, group]) => {
      const name = childElements(piece, group)[0]?.attributes[role];
      return fields.find((field) => field.on === on && field.name === name) ?? [];
    });
  const normals = marked('Normals').find(({ on, components }) => on === 'points' && components === 3)?.values;
  const read = { structure, fields, scalars: marked('Scalars'), normals, first, leftOut };
  checkCounts(file, read);
  return read;
}

function isOfFirstStep({ attributes: { TimeStep = '0' } }: XmlElement): boolean {
  return /^\s*0\b/.test(TimeStep);
}

async function readPoints(arrays: XmlArrays, piece: XmlElement): Promise<Positions> {
  const [array] = arraysIn(piece, 'Points');
  return array ? asPositions(await arrays.numbers(array)) : new Float32Array();
}

async function readCells(arrays: XmlArrays, dataset: XmlElement, piece: XmlElement): Promise<Structure> {
  const { file } = arrays;
  const points = countOf(file, piece, 'NumberOfPoints');
  const positions = await readPoints(arrays, piece);
  if (positions.length !== 3 * points) {
    throw fileError(file, `has ${counted(points, 'point')}, but ${counted(positions.length, 'coordinate')}`);
  }
  const cells = await (dataset.name === 'PolyData' ? readPolydata : readTypedCells)(arrays, piece);
  checkCells(file, cells, points);
  return { type: 'unstructured', positions, cells };
}

async function readGrid(
  arrays: XmlArrays,
  dataset: XmlElement,
  piece: XmlElement,
  dims: Vec3,
  first: Vec3,
): Promise<Structure> {
  const { file } = arrays;
  if (dataset.name === 'StructuredGrid')
    return { type: 'curvilinear', dims, positions: await readPoints(arrays, piece) };
  if (dataset.name === 'RectilinearGrid') {
    const axes = arraysIn(piece, 'Coordinates').slice(0, 3);
    if (axes.length < 3) throw fileError(file, 'lacks the Coordinates of an axis');
    return { type: 'rectilinear', dims, coordinates: await Promise.all(axes.map((axis) => arrays.numbers(axis))) };
  }
  return uniformGrid({
    dims,
    first,
    origin: numbersOf(file, dataset, 'Origin', 3, [0, 0, 0]),
    spacing: numbersOf(file, dataset, 'Spacing', 3, [1, 1, 1]),
    direction: 'Direction' in dataset.attributes ? numbersOf(file, dataset, 'Direction', 9) : undefined,
  });
}
