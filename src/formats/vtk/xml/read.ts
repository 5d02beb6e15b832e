import type { XmlElement } from '@rgrove/parse-xml';
import { fileError } from '../../../data/errors.ts';
import type { Field } from '../../../data/geometry.ts';
import type { Content } from '../../bytes/content.ts';
import { contentOf } from '../../bytes/inflate.ts';
import { Scanner } from '../../bytes/scanner.ts';
import { childElements } from '../../bytes/xml.ts';
import type { Opened } from '../../opened.ts';
import { type Input, warnAbout } from '../../reader.ts';
import { openNamedSibling } from '../../siblings.ts';
import { quote } from '../../text.ts';
import { countOn, type VtkDataset, warnOfArray } from '../dataset.ts';
import { isGhostArray } from '../ghosts.ts';
import { renumberOldHexahedra } from '../lagrange.ts';
import { openDataset } from '../open.ts';
import { XmlArrays } from './arrays.ts';
import { arrayNamed } from './elements.ts';
import { mergeCells } from './merge-cells.ts';
import { mergeGrids } from './merge-grids.ts';
import { readOutline } from './outline.ts';
import { DATASETS, type Piece, readPiece } from './piece.ts';

interface XmlFile {
  readonly arrays: XmlArrays;
  readonly dataset: XmlElement;
  readonly version: number;
}

/** VTK's XML files, and the parallel ones that list a file for each piece. */
export async function readXmlVtk(input: Input): Promise<Opened> {
  const { source } = input;
  const main = await openFile(input.content, [...DATASETS, ...DATASETS.map((name) => `P${name}`)]);
  const parallel = !DATASETS.includes(main.dataset.name);
  const pieces: Piece[] = parallel ? [] : await piecesOf(main);
  for (const { attributes } of parallel ? childElements(main.dataset, 'Piece') : []) {
    const content = await contentOf(await openNamedSibling(source, attributes.Source ?? ''));
    pieces.push(...(await piecesOf(await openFile(content, [main.dataset.name.slice(1)]))));
  }
  if (pieces.length === 0) throw fileError(source.name, 'has no points');
  for (const name of new Set(pieces.flatMap(({ leftOut }) => leftOut))) warnOfArray(input, name);
  const dataset = pieces.length === 1 ? pieces[0] : merged(input, pieces);
  return openDataset(input, { ...dataset, comment: await spaceOf(main) });
}

async function openFile(content: Content, types: readonly string[]): Promise<XmlFile> {
  const outline = await readOutline(content);
  const dataset = childElements(outline.root).find(({ name }) => types.includes(name));
  if (dataset)
    return { arrays: new XmlArrays(content, outline), dataset, version: Number(outline.root.attributes.version) };
  throw fileError(
    content.name,
    `holds a ${quote(outline.root.attributes.type ?? '')} dataset, and no ${types.join(', ')}`,
  );
}

async function piecesOf({ arrays, dataset, version }: XmlFile): Promise<Piece[]> {
  const pieces: Piece[] = [];
  for (const element of childElements(dataset, 'Piece')) {
    const piece = await readPiece(arrays, dataset, element);
    if (!piece) continue;
    if ('cells' in piece.structure && !(version >= 2.1)) renumberOldHexahedra(piece.structure.cells);
    pieces.push(piece);
  }
  return pieces;
}

/** 3D Slicer declares a model's space in an array of text named `SPACE`. */
async function spaceOf({ arrays, dataset }: XmlFile): Promise<string | undefined> {
  const array = arrayNamed(dataset, 'FieldData', 'space');
  if (array?.attributes.type?.toLowerCase() !== 'string') return undefined;
  array.attributes.type = 'UInt8';
  return `SPACE=${new Scanner(arrays.file, new Uint8Array(await arrays.numbers(array))).word()}`;
}

function merged(input: Input, pieces: readonly Piece[]): VtkDataset {
  const keyOf = ({ on, components, name }: Field): string => `${on} ${components} ${name}`;
  const byKey = pieces.map(({ fields }) => new Map(fields.map((field) => [keyOf(field), field])));
  const columns = [...new Map(byKey.flatMap((fields) => [...fields]))].flatMap(([key, field]) => {
    const column = byKey.map(
      (fields, at) => fields.get(key) ?? (isGhostArray(field) ? noGhosts(field, pieces[at]) : undefined),
    );
    if (column.every((part) => part !== undefined)) return [column];
    warnAbout(input, `left out the array ${quote(field.name)}, which only some of its pieces have`);
    return [];
  });
  const [first] = pieces;
  const merge = first.structure.type === 'unstructured' ? mergeCells : mergeGrids;
  const { structure, fields } = merge(input.source.name, pieces as Piece<never>[], columns);
  const wholeOf = (values: unknown): Field | undefined => fields[columns.findIndex(([part]) => part.values === values)];
  const scalars = first.scalars.flatMap(({ values }) => wholeOf(values) ?? []);
  return { structure, fields, scalars, normals: wholeOf(first.normals)?.values };
}

function noGhosts(like: Field, { structure }: Piece): Field {
  return { ...like, values: new Uint8Array(countOn(like.on, structure)) };
}
