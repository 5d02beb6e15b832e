import { CELL } from '../data/cells/types.ts';
import { fileError } from '../data/errors.ts';
import type { Field } from '../data/geometry.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { asUtf8, type Content, readAll } from './bytes/content.ts';
import { contentOf } from './bytes/inflate.ts';
import { Scanner } from './bytes/scanner.ts';
import { sequence } from './geometry/cells.ts';
import { indexByTag } from './geometry/tags.ts';
import { assembleCells, checkCells } from './geometry/unstructured.ts';
import type { Opened } from './opened.ts';
import type { Input } from './reader.ts';
import { baseName, openNamedSibling } from './siblings.ts';

const ENDING = /\.(node|ele)(\.gz)?$/i;
/** By the number of dimensions, and of an element's nodes. Triangle writes the same files in two dimensions. */
const TYPES: Readonly<Record<string, number>> = {
  '2 3': CELL.triangle,
  '2 6': CELL.quadraticTriangle,
  '3 4': CELL.tetrahedron,
  '3 10': CELL.quadraticTetrahedron,
};
const EDGES = ['01', '12', '20', '03', '13', '23'].map((edge) => [...edge].map(Number));
const [LF, CR, SPACE, HASH, COMMA] = [...'\n\r #,'].map((sign) => sign.charCodeAt(0));

/** TetGen's `.node` and `.ele` files, given either. */
export async function readTetGen(input: Input): Promise<Opened> {
  const { positions, dimensions, tags, fields, mainField } = readNodes(await scanPart(input, 'node'));
  const scanner = await scanPart(input, 'ele');
  const [count, nodes, attributes] = readHeader(scanner, [4, 0]);
  const type = TYPES[`${dimensions} ${nodes}`];
  if (!type) throw scanner.error(`its elements have ${nodes} nodes in ${dimensions} dimensions`);
  scanner.checkWords(count * (1 + nodes + attributes), 4);
  const names = Array.from({ length: attributes }, (_, at) => (at === 0 ? 'region' : `region ${at + 1}`));
  const regions = fieldsNamed(names, 'elements', count);
  const indices = new Uint32Array(count * nodes);
  const indexOf = indexByTag(tags);
  for (let cell = 0; cell < count; cell++) {
    scanner.number();
    for (let at = 0; at < nodes; at++) {
      const tag = scanner.number();
      const index = indexOf(tag);
      if (index < 0) throw scanner.error(`the index ${tag} is out of range: there is no such node`);
      indices[cell * nodes + at] = index;
    }
    finishRow(scanner, regions, cell);
  }
  if (nodes > dimensions + 1 && count > 0) orderMidNodes(positions, indices, dimensions + 1, nodes);
  const cells = { types: new Uint8Array(count).fill(type), offsets: sequence(count + 1, nodes), indices };
  checkCells(input.source.name, cells, tags.length);
  return assembleCells(input, { positions, cells, fields: [...fields, ...regions], mainField });
}

/** A scanner over one of the two files, with its comments and commas blanked. */
async function scanPart({ source, content }: Input, part: string): Promise<Scanner> {
  const name = baseName(source);
  const given = ENDING.exec(name)?.[1] ?? part;
  const ending = given === given.toUpperCase() ? part.toUpperCase() : part;
  const file: Content =
    given.toLowerCase() === part
      ? content
      : await contentOf(await openNamedSibling(source, name.replace(ENDING, `.${ending}$2`)));
  const text = new Uint8Array(await readAll(await asUtf8(file)));
  if (text.length === 0) throw fileError(file.name, 'is empty');
  for (let at = 0, comment = false; at < text.length; at++) {
    comment = text[at] === HASH || (comment && text[at] !== LF && text[at] !== CR);
    if (comment || text[at] === COMMA) text[at] = SPACE;
  }
  return new Scanner(file.name, text);
}

/** A count, and then numbers that may be left off. The second of those counts attributes. */
function readHeader(scanner: Scanner, defaults: readonly number[]): number[] {
  const header = [scanner.count(), ...defaults.map((usual) => (scanner.atLineEnd() ? usual : scanner.count()))];
  checkLimit(scanner.name, 'attributes', header[2], LIMITS.channels);
  scanner.skipLine();
  return header;
}

interface Nodes {
  readonly positions: Float64Array;
  readonly dimensions: number;
  readonly tags: Float64Array;
  readonly fields: readonly Field[];
  readonly mainField?: string;
}

function readNodes(scanner: Scanner): Nodes {
  const [count, dimensions, attributes, markers] = readHeader(scanner, [3, 0, 0]);
  if (dimensions !== 2 && dimensions !== 3) throw fileError(scanner.name, `its points have ${dimensions} dimensions`);
  scanner.checkWords(count * (1 + dimensions + attributes), 8);
  const names = Array.from({ length: attributes }, (_, at) => (at === 0 ? 'attribute' : `attribute ${at + 1}`));
  const fields = fieldsNamed(markers ? [...names, 'marker'] : names, 'points', count);
  const [tags, positions] = [new Float64Array(count), new Float64Array(3 * count)];
  for (let node = 0; node < count; node++) {
    tags[node] = scanner.number();
    for (let axis = 0; axis < dimensions; axis++) positions[3 * node + axis] = scanner.number();
    finishRow(scanner, fields, node);
  }
  return { positions, dimensions, tags, fields, mainField: names.at(0) };
}

function fieldsNamed(names: readonly string[], on: Field['on'], count: number): Field[] {
  return names.map((name) => ({ name, on, components: 1, values: new Float64Array(count) }));
}

/** As in TetGen, attributes that a row leaves off are 0. */
function finishRow(scanner: Scanner, fields: readonly Field[], row: number): void {
  for (const { values } of fields) if (!scanner.atLineEnd()) values[row] = scanner.number();
  scanner.skipLine();
}

/** Puts mid nodes into VTK's order. Writers differ in theirs, which the first element shows. */
function orderMidNodes(positions: Float64Array, indices: Uint32Array, corners: number, nodes: number): void {
  const coordinate = (node: number, axis: number): number => positions[3 * indices[node] + axis];
  const free = [...sequence(nodes).subarray(corners)];
  const order = EDGES.slice(0, nodes - corners).map(([a, b]) => {
    const distance = (node: number): number =>
      Math.hypot(...[0, 1, 2].map((axis) => coordinate(a, axis) + coordinate(b, axis) - 2 * coordinate(node, axis)));
    return free.sort((one, other) => distance(one) - distance(other)).shift() as number;
  });
  const stated = new Uint32Array(nodes);
  for (let start = 0; start < indices.length; start += nodes) {
    for (let at = corners; at < nodes; at++) stated[at] = indices[start + at];
    for (let at = corners; at < nodes; at++) indices[start + at] = stated[order[at - corners]];
  }
}
