import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Affine, mapPoint } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { product, typesByName } from '../bytes/numbers.ts';
import { type Scanner, scanText } from '../bytes/scanner.ts';
import { checkSizes } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { counted, quote } from '../text.ts';
import { zFirstReader } from './z-first.ts';

const TYPES = typesByName({
  uint8: 'byte, unsigned byte',
  int8: 'signed byte',
  int16: 'short, signed short',
  uint16: 'unsigned short',
  int32: 'int, signed int',
  uint32: 'unsigned int',
  int64: 'hyper',
  float32: 'float',
  float64: 'double',
});

/** The first array on a regular grid of an OpenDX file, as APBS, VMD and their like write it. */
export async function readOpenDx({ content }: Input): Promise<GridReader> {
  const scanner = await scanText(content);
  const { name } = scanner;
  const triple = (): Vec3 => vec3(() => scanner.number());
  const deltas: Vec3[] = [];
  let dims: Vec3 | undefined;
  let origin: Vec3 = [0, 0, 0];
  for (let word = nextWord(scanner); word !== 'array'; word = nextWord(scanner)) {
    if (word === 'gridpositions') {
      scanner.skipKeyword('counts');
      dims = triple();
    } else if (word === 'origin') origin = triple();
    else if (word === 'delta' && deltas.push(triple()) > 3) throw scanner.error('its grid has more than three axes');
  }
  if (!dims) throw fileError(name, 'has no "gridpositions" before its data; only regular grids are read');
  checkSizes(name, dims);
  if (deltas.length % 3 !== 0) throw fileError(name, `has ${counted(deltas.length, 'delta')} for three axes`);
  const [x = [1, 0, 0], y = [0, 1, 0], z = [0, 0, 1]] = deltas;
  const worldFromIndex: Affine = { axes: [x, y, z], origin };

  const { items, values } = readArray(scanner);
  if (items === product(dims)) return zFirstReader(name, { dims, worldFromIndex, values });
  const cells = vec3((axis) => dims[axis] - 1);
  if (items !== product(cells) || items === 0)
    throw fileError(name, `has ${counted(items, 'item')} for a grid of ${dims.join(' × ')}`);
  const centred = { ...worldFromIndex, origin: mapPoint(worldFromIndex, [0.5, 0.5, 0.5]) };
  return zFirstReader(name, { dims: cells, worldFromIndex: centred, values });
}

/** In lower case and without quotes, past any comments. */
function nextWord(scanner: Scanner): string {
  while (!scanner.atEnd() && scanner.skip('#')) scanner.skipLine();
  const word = scanner.keyword();
  if (word === '') throw scanner.unexpected(word, 'its data');
  return word.replaceAll('"', '');
}

function readArray(scanner: Scanner): { items: number; values: NumberArray } {
  let [typeName, items, components, binary, littleEndian] = ['float', 0, 1, false, true];
  for (let word = nextWord(scanner); word !== 'follows'; word = nextWord(scanner)) {
    if (word === 'type') {
      typeName = nextWord(scanner);
      if (/^(un)?signed$/.test(typeName)) typeName += ` ${nextWord(scanner)}`;
    } else if (word === 'items') items = scanner.count();
    else if (word === 'shape') components = scanner.count();
    else if (word === 'binary' || word === 'ieee') binary = true;
    else if (word === 'msb') littleEndian = false;
    else if (/^(complex|file|object)$/.test(word))
      throw scanner.error('only real data that follows its header is read');
  }
  const type = TYPES.get(typeName);
  if (!type) throw scanner.error(`${quote(typeName)} is no type of number`);
  if (components === 0) throw scanner.error('its items have no components');
  checkLimit(scanner.name, 'channels', components, LIMITS.channels);
  if (binary) scanner.skipLine();
  const count = items * components;
  return { items, values: binary ? scanner.array(type, count, littleEndian) : scanner.typed(type, count) };
}
