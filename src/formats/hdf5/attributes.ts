import { decodeNumbers, product } from '../bytes/numbers.ts';
import { decodeText } from '../text.ts';
import { Cursor } from './file.ts';
import { readDense, readVariableLength } from './heaps.ts';
import type { Messages } from './messages.ts';
import { type Datatype, dataspaceIn, datatypeIn } from './types.ts';

/** A list of references, as `DIMENSION_LIST` is, gives the first address of each entry. */
export async function readAttributes(messages: Messages): Promise<Map<string, string | number[]>> {
  const [info] = messages('attributeInfo');
  const dense = info ? await readDense(info.skip(info.skip(1).uint(1) & 1 ? 2 : 0), 0) : [];
  const attributes = new Map<string, string | number[]>();
  for (const message of [...messages('attribute'), ...dense]) {
    const [version, flags] = [message.uint(1), message.uint(1)];
    const hasSharedParts = version > 1 && flags !== 0;
    if (hasSharedParts) continue;
    const sizes = [message.uint(2), message.uint(2), message.uint(2)];
    message.skip(version > 2 ? 1 : 0);
    const [name, type, space] = sizes.map((size) => message.part(version === 1 ? 8 * Math.ceil(size / 8) : size));
    const value = await valueIn(message, datatypeIn(type), product(dataspaceIn(space).shape));
    if (value !== undefined) attributes.set(untilNull(name.bytes), value);
  }
  return attributes;
}

async function valueIn(message: Cursor, datatype: Datatype, count: number): Promise<string | number[] | undefined> {
  if (datatype.kind === 'other' || datatype.size === 0) return undefined;
  const data = message.part(count * datatype.size);
  if (datatype.kind === 'number') return [...decodeNumbers(data.bytes, datatype.type, datatype.littleEndian)];
  if (datatype.kind === 'text') return untilNull(data.bytes);
  const items: Uint8Array[] = [];
  while (data.remaining > 0) items.push(await readVariableLength(data.part(datatype.size)));
  if (datatype.kind === 'variableText') return items.map(untilNull).join(' ');
  return items.map((bytes) => (bytes.length ? new Cursor(data.file, bytes).address() : NaN));
}

function untilNull(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}
