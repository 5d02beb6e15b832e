import { fileError } from '../../data/errors.ts';
import type { Field, Lines, Mesh } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { childElements, readXml } from '../bytes/xml.ts';
import { asPositions, assemble } from '../geometry/assemble.ts';
import { colorsOf, fullScaleOf } from '../geometry/attributes.ts';
import { triangleCells } from '../geometry/cells.ts';
import { type Input, warnAbout } from '../reader.ts';
import { quote } from '../text.ts';
import { type DataArray, readDataArray } from './data-array.ts';

// gifti-reader-js is not used: it reads no external files, and needs stand-ins for Node's modules in a browser.

/**
 * A surface's coordinates are taken as stored, as nibabel gives them. Its `CoordinateSystemTransformMatrix` elements
 * lead to other spaces, of which there may be several, and are not applied.
 */
export async function readGifti(input: Input): Promise<Mesh | Lines> {
  const file = input.source.name;
  const arrays = await readArrays(input);
  const [points, triangles] = ['pointset', 'triangle'].map((intent) => {
    const array = arrays.find((candidate) => candidate.intent === intent);
    if (!array) throw fileError(file, `has no ${intent} array, so it is not a whole surface`);
    if (array.columns !== 3) throw fileError(file, `its ${intent} array has ${array.columns} columns, not 3`);
    return array;
  });

  const fields: Field[] = [];
  const names = new Set<string>();
  let colors: Field | undefined;
  for (const [index, array] of arrays.entries()) {
    if (array === points || array === triangles) continue;
    const label = array.name || array.intent;
    const name = label && label !== 'none' && !names.has(label) ? label : String(index);
    if (array.rows !== points.rows && array.rows !== triangles.rows) {
      warnAbout(input, `left out the array ${quote(name)}, which fits neither the points nor the triangles`);
      continue;
    }
    const on = array.rows === points.rows ? 'points' : 'elements';
    names.add(name);
    fields.push({ name, on, components: array.columns, values: array.values });
    if (/^rgba?_vector$/.test(array.intent) && array.columns <= 4) colors ??= fields.at(-1);
  }
  return assemble(input, {
    positions: asPositions(points.values),
    groups: [triangleCells(triangles.values)],
    fields,
    colors: colors && colorsOf(colors, fullScaleOf(colors.values)),
  });
}

async function readArrays({ source, content }: Input): Promise<DataArray[]> {
  const root = await readXml(content);
  if (root.name.toUpperCase() !== 'GIFTI') throw fileError(source.name, `is XML of ${quote(root.name)}, not GIfTI`);
  const arrays: DataArray[] = [];
  let bytes = 0;
  for (const element of childElements(root, 'DataArray')) {
    const array = await readDataArray(source, element);
    bytes += array.values.byteLength;
    checkLimit(source.name, 'bytes of arrays', bytes, LIMITS.bytes);
    arrays.push(array);
  }
  return arrays;
}
