import { bytesFor, readRecords } from './btree.ts';
import { type Cursor, type Hdf5File, NONE } from './file.ts';

const MANAGED = 0;
const DEEPEST = 16;

/**
 * The links or attributes of an object that has many. `info` is at the addresses of their fractal heap and its index,
 * whose records have the heap's ids from byte `idAt`. Those of over 4 kB, such as a long history, are left out.
 */
export async function readDense(info: Cursor, idAt: number): Promise<Cursor[]> {
  const { file } = info;
  const [address, index] = [info.address(), info.address()];
  if (address === NONE) return [];
  const header = (await file.at(address, 160)).expect('FRHP').skip(3);
  if (header.uint(2) !== 0) throw file.unread('compressed metadata');
  const largestObject = header.skip(1).uint(4);
  header.skip(10 * file.lengthBytes + 2 * file.addressBytes);
  const [width, firstBlock, largestBlock] = [header.uint(2), header.length(), header.length()];
  const offsetBytes = Math.ceil(header.uint(2) / 8);
  const [root, rootRows] = [header.skip(2).address(), header.uint(2)];
  const sizeBytes = Math.min(Math.ceil(Math.log2(largestBlock) / 8), bytesFor(largestObject));

  /** The blocks of an indirect block's first two rows have the first size, and each later row doubles it. */
  async function addressOf(offset: number): Promise<number> {
    let [block, within, isDirect] = [root, offset, rootRows === 0];
    for (let depth = 0; !isDirect; depth++) {
      if (depth > DEEPEST) throw file.damaged('heap');
      const row = within < width * firstBlock ? 0 : Math.floor(Math.log2(within / (width * firstBlock))) + 1;
      const size = firstBlock * 2 ** Math.max(0, row - 1);
      const column = Math.floor(within / size) - (row ? width : 0);
      const entries = block + 5 + file.addressBytes + offsetBytes;
      block = (await file.at(entries + (row * width + column) * file.addressBytes, file.addressBytes)).address();
      [within, isDirect] = [within % size, size <= largestBlock];
    }
    return block + within;
  }

  const objects: Cursor[] = [];
  for (const record of await readRecords(file, index)) {
    if (record.skip(idAt).uint(1) >> 4 !== MANAGED) continue;
    const [offset, size] = [record.uint(offsetBytes), record.uint(sizeBytes)];
    objects.push(await file.at(await addressOf(offset), size));
  }
  return objects;
}

const collections = new WeakMap<Hdf5File, Map<number, Promise<Map<number, Uint8Array>>>>();

/** The bytes of a value of variable length, from the global heap. */
export async function readVariableLength(value: Cursor): Promise<Uint8Array> {
  const { file } = value;
  const [length, address, index] = [value.uint(4), value.address(), value.uint(4)];
  if (length === 0) return new Uint8Array();
  const known = collections.get(file) ?? new Map<number, Promise<Map<number, Uint8Array>>>();
  const collection = known.get(address) ?? readCollection(file, address);
  collections.set(file, known.set(address, collection));
  const bytes = (await collection).get(index);
  if (!bytes) throw file.damaged('global heap');
  return bytes;
}

async function readCollection(file: Hdf5File, address: number): Promise<Map<number, Uint8Array>> {
  const size = (await file.at(address, 16)).expect('GCOL').skip(4).length();
  const cursor = (await file.at(address, size)).skip(16);
  const objects = new Map<number, Uint8Array>();
  while (cursor.remaining >= 16) {
    const head = cursor.part(16);
    const [index, length] = [head.uint(2), head.skip(6).length()];
    // Object 0 is the free space at the end.
    if (index === 0) break;
    objects.set(index, cursor.take(8 * Math.ceil(length / 8)).subarray(0, length));
  }
  return objects;
}
