import { CELL } from '../../data/cells/types.ts';
import { fileError } from '../../data/errors.ts';
import type { Field } from '../../data/geometry.ts';
import { cutShort } from '../bytes/content.ts';
import { type Scanner, scanText } from '../bytes/scanner.ts';
import { distinctlyNamed } from '../geometry/attributes.ts';
import { indexByTag } from '../geometry/tags.ts';
import { assembleCells, checkCells, reportUndrawn, type Unstructured } from '../geometry/unstructured.ts';
import type { Opened } from '../opened.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted, quote } from '../text.ts';
import { Elements } from './elements.ts';
import { type Physicals, readEntities } from './entities.ts';
import { type Nodes, readNodes } from './nodes.ts';
import { Values } from './values.ts';
import { type Carriers, Views } from './views.ts';

/** Gmsh's MSH files, versions 2.2 and 4.1. */
export async function readGmsh(input: Input): Promise<Opened> {
  const stated = meshIn(input, await scanText(input.content));
  checkCells(input.source.name, stated.cells, stated.positions.length / 3);
  return assembleCells(input, stated);
}

function meshIn(input: Input, scanner: Scanner): Unstructured {
  while (scanner.skipKeyword('$comments')) skipTo(scanner, '$endcomments');
  scanner.expect('$meshformat');
  const values = new Values(scanner);
  scanner.expect('$endmeshformat');
  const physicals: Physicals = new Map();
  const views = new Views();
  let nodes: Nodes | undefined;
  let elements: Elements | undefined;
  let ofElements: Carriers | undefined;
  let discontinuous = 0;

  for (let section = scanner.keyword(); section !== ''; section = scanner.keyword()) {
    if (!section.startsWith('$')) throw scanner.unexpected(section, 'a section');
    const end = `$end${section.slice(1)}`;
    scanner.skipLine();
    if (section === '$nodes' && !nodes) nodes = readNodes(values);
    else if (section === '$elements' && nodes && !elements) elements = new Elements(values, nodes, physicals);
    else if (section === '$nodedata' && nodes) {
      views.read(values, { on: 'points', count: nodes.positions.length / 3, indexOf: nodes.indexOf });
    } else if (section === '$elementdata' && elements) {
      ofElements ??= { on: 'elements', count: elements.tags.length, indexOf: indexByTag(elements.tags) };
      views.read(values, ofElements);
    } else if (/^\$(partitioned)?entities$/.test(section)) readEntities(values, section !== '$entities', physicals);
    else if (/^\$(nodes|elements|nodedata|elementdata)$/.test(section)) {
      throw scanner.error(`the section ${quote(section)} is repeated, or comes before the mesh that it needs`);
    } else {
      if (section === '$elementnodedata') discontinuous++;
      skipTo(scanner, end);
      continue;
    }
    scanner.expect(end);
  }

  if (!nodes || !elements) throw fileError(scanner.name, `has no ${nodes ? '$Elements' : '$Nodes'}`);
  if (discontinuous > 0) warnAbout(input, `left out ${counted(discontinuous, 'section')} of $ElementNodeData`);
  const { cells, undrawn, physical, entity } = elements;
  const counts = [...undrawn].map(([type, count]) => `${counted(count, 'element')} of Gmsh type ${type}`);
  reportUndrawn(
    input,
    counts,
    cells.types.some((type) => type > CELL.polyVertex),
  );
  const tags = Object.entries({ physical, entity })
    .filter(([, values]) => values.some(Boolean))
    .map(([name, values]): Field => ({ name, on: 'elements', components: 1, values }));
  const fields = distinctlyNamed([...views.fields, ...tags]);
  return { positions: nodes.positions, cells, fields, mainField: views.fields[0]?.name };
}

function skipTo(scanner: Scanner, end: string): void {
  while (!scanner.skipKeyword(end)) {
    if (scanner.atEnd()) throw cutShort(scanner.name, `it ends before ${quote(end)}`);
    scanner.skipLine();
  }
}
