import { fileError } from '../data/errors.ts';
import type { Lines, Mesh } from '../data/geometry.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { cutShort, readAll } from './bytes/content.ts';
import { bytesPer } from './bytes/numbers.ts';
import { Scanner } from './bytes/scanner.ts';
import { asPositions, assemble } from './geometry/assemble.ts';
import { sequence } from './geometry/cells.ts';
import type { Input } from './reader.ts';
import { quote } from './text.ts';

/** MRtrix tracks, which are in RAS millimetres already. */
export async function readTck(input: Input): Promise<Mesh | Lines> {
  const scanner = new Scanner(input.source.name, await readAll(input.content));
  const header = readHeader(scanner);
  const [datatype, file] = ['datatype', 'file'].map((key) => header.get(key) ?? '');
  const storage = /^float(32|64)(le|be)?$/.exec(datatype);
  if (!storage) throw fileError(scanner.name, `its datatype is ${quote(datatype)}, not Float32 or Float64`);
  const offset = Number(/^\.\s+(\d+)$/.exec(file)?.[1]);
  if (!(offset >= scanner.at)) throw fileError(scanner.name, `its "file" field is not valid: ${quote(file)}`);
  scanner.take(offset - scanner.at);

  const type = storage[1] === '32' ? 'float32' : 'float64';
  const stored = Math.floor(scanner.remaining / (3 * bytesPer(type)));
  const values = asPositions(scanner.array(type, 3 * stored, storage[2] !== 'be'));
  let count = 0;
  while (count < stored && Math.abs(values[3 * count]) !== Infinity) count++;
  if (count === stored) throw cutShort(scanner.name, 'it lacks the mark that ends the tracks');

  // A point of NaN follows each track, so they are one line that breaks there.
  return assemble(input, {
    positions: values.subarray(0, 3 * count),
    groups: [{ shape: 'line', offsets: Uint32Array.of(0, count), indices: sequence(count) }],
  });
}

/** Keys and values in lower case. */
function readHeader(scanner: Scanner): Map<string, string> {
  const header = new Map<string, string>();
  for (let line = scanner.line().toLowerCase(); line !== 'end'; line = scanner.line().toLowerCase()) {
    if (scanner.remaining === 0) throw cutShort(scanner.name, 'its header has no END');
    checkLimit(scanner.name, 'bytes of header', scanner.at, LIMITS.headerBytes);
    const colon = line.indexOf(':');
    if (colon > 0) header.set(line.slice(0, colon).trim(), line.slice(colon + 1).trim());
  }
  return header;
}
