import type { XmlElement } from '@rgrove/parse-xml';
import { type Connectivity, offsetsFit, type TypedCells } from '../../../data/cells/typed-cells.ts';
import { CELL } from '../../../data/cells/types.ts';
import { fileError } from '../../../data/errors.ts';
import { joinCells } from '../../geometry/join.ts';
import { asCellTypes } from '../../geometry/unstructured.ts';
import { counted } from '../../text.ts';
import type { XmlArrays } from './arrays.ts';
import { arrayNamed, countOf } from './elements.ts';
import { withFaces } from './polyhedra.ts';

/** In the order in which cell data counts them. */
const POLYDATA = { Verts: CELL.polyVertex, Lines: CELL.polyLine, Polys: CELL.polygon, Strips: CELL.strip };

export async function readPolydata(arrays: XmlArrays, piece: XmlElement): Promise<TypedCells> {
  const parts: TypedCells[] = [];
  for (const [group, type] of Object.entries(POLYDATA)) {
    const count = countOf(arrays.file, piece, `NumberOf${group}`);
    if (count === 0) continue;
    const lists = await readLists(arrays, piece, group, ['offsets', 'connectivity'], count);
    parts.push({ ...lists, types: new Uint8Array(count).fill(type) });
  }
  return joinCells(parts);
}

export async function readTypedCells(arrays: XmlArrays, piece: XmlElement): Promise<TypedCells> {
  const { file } = arrays;
  const count = countOf(file, piece, 'NumberOfCells');
  if (count === 0) return joinCells([]);
  const lists = await readLists(arrays, piece, 'Cells', ['offsets', 'connectivity'], count);
  const cells = { ...lists, types: asCellTypes(file, await arrays.numbers(required(file, piece, 'Cells', 'types'))) };
  if (!cells.types.includes(CELL.polyhedron) || cells.types.length !== count) return cells;
  // Since VTK 9.4, faces are listed once, and cells name them by number.
  if (arrayNamed(piece, 'Cells', 'polyhedron_to_faces')) {
    return withFaces(file, cells, {
      faces: await readLists(arrays, piece, 'Cells', ['face_offsets', 'face_connectivity']),
      ofCells: await readLists(arrays, piece, 'Cells', ['polyhedron_offsets', 'polyhedron_to_faces'], count),
    });
  }
  return withFaces(file, cells, {
    stream: await arrays.indices(required(file, piece, 'Cells', 'faces')),
    ends: await arrays.numbers(required(file, piece, 'Cells', 'faceoffsets')),
  });
}

function required(file: string, piece: XmlElement, group: string, name: string): XmlElement {
  const array = arrayNamed(piece, group, name);
  if (!array) throw fileError(file, `its ${group} have no array "${name}"`);
  return array;
}

async function readLists(
  arrays: XmlArrays,
  piece: XmlElement,
  group: string,
  [endsName, indicesName]: readonly [string, string],
  count?: number,
): Promise<Connectivity> {
  const { file } = arrays;
  const offsets = await arrays.offsets(required(file, piece, group, endsName));
  const ends = offsets.subarray(1);
  if (count !== undefined && ends.length !== count) {
    throw fileError(file, `has ${counted(count, 'cell')}, but ${counted(ends.length, 'number')} in "${endsName}"`);
  }
  const indices = await arrays.indices(required(file, piece, group, indicesName));
  if (offsetsFit(offsets, indices.length)) return { offsets, indices };
  throw fileError(file, `its "${endsName}" disagree with the ${counted(indices.length, 'number')} of "${indicesName}"`);
}
