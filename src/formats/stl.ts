import type { Lines, Mesh } from '../data/geometry.ts';
import { GrowingArray } from '../data/growing-array.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { HEAD_BYTES, heldContent, readAll } from './bytes/content.ts';
import { viewOf } from './bytes/numbers.ts';
import { Scanner, scanText } from './bytes/scanner.ts';
import { assemble } from './geometry/assemble.ts';
import { gather } from './geometry/attributes.ts';
import { CellList, type CellSet, sequence, triangleCells } from './geometry/cells.ts';
import { weldPoints } from './geometry/weld.ts';
import { type Input, warnAbout } from './reader.ts';
import { counted, decodeText } from './text.ts';

const TITLE_BYTES = 80;
/** A normal, three corners, and two spare bytes. */
const FACET_BYTES = 50;
const NORMAL_BYTES = 12;
/** Words of a text file that only frame its vertices. */
const FRAMING = new Set(['facet', 'outer', 'loop', 'endfacet']);

/** STL repeats a point in every facet that has it. Equal points are welded, so that the mesh can be shaded smoothly. */
export async function readStl(input: Input): Promise<Mesh | Lines> {
  const { name } = input.source;
  const bytes = await readAll(input.content);
  const facets = isText(bytes) ? parseText(await scanText(heldContent(name, bytes))) : parseBinary(input, bytes);
  return assemble(input, welded(facets));
}

/** Binary files may begin with "solid" too, but their numbers hold zero bytes. */
function isText(bytes: Uint8Array): boolean {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  return /^\s*solid\b/i.test(head) && (!head.includes('\0') || /[\r\n]\s*facet\s+normal\s/i.test(head));
}

function parseBinary(input: Input, bytes: Uint8Array): CellSet {
  const scanner = new Scanner(input.source.name, bytes);
  const comment = decodeText(scanner.take(TITLE_BYTES));
  const count = scanner.scalar('uint32', true);
  const facets = viewOf(scanner.take(count * FACET_BYTES));
  checkLimit(scanner.name, 'triangles', count, LIMITS.triangles);
  if (scanner.remaining >= FACET_BYTES) {
    warnAbout(input, `left out ${counted(scanner.remaining, 'byte')} after the ${counted(count, 'facet')} it declares`);
  }
  const positions = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    const start = facet * FACET_BYTES + NORMAL_BYTES;
    for (let at = 0; at < 9; at++) positions[9 * facet + at] = facets.getFloat32(start + 4 * at, true);
  }
  return { positions, groups: [triangleCells(sequence(3 * count))], comment };
}

function parseText(scanner: Scanner): CellSet {
  const positions = new GrowingArray(Float64Array, scanner.name);
  const facets = new CellList(scanner.name);
  let comment = '';
  scanner.expect('solid');
  do {
    comment += `${scanner.line()}\n`;
    for (let word = scanner.keyword(); word !== 'endsolid'; word = scanner.keyword()) {
      if (word === 'vertex') {
        facets.indices.push(positions.length / 3);
        for (let axis = 0; axis < 3; axis++) positions.push(scanner.number());
      } else if (word === 'endloop') facets.endCell();
      else if (word === 'normal' || word === 'color') for (let axis = 0; axis < 3; axis++) scanner.word();
      else if (!FRAMING.has(word)) throw scanner.unexpected(word, 'a facet or "endsolid"');
    }
    scanner.skipLine();
  } while (scanner.skipKeyword('solid'));
  return { positions: positions.toArray(), groups: [facets.toCells('polygon')], comment };
}

function welded({ positions, groups: [facets], comment }: CellSet): CellSet {
  // Adding zero turns −0 into 0, so that equal points have equal bits.
  for (let at = 0; at < positions.length; at++) positions[at] += 0;
  const { indices, firsts } = weldPoints(positions);
  return { positions: gather(positions, 3, firsts), groups: [{ ...facets, indices }], comment };
}
