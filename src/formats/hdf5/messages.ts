import { Cursor, type Hdf5File } from './file.ts';

const MESSAGE = {
  dataspace: 0x01,
  linkInfo: 0x02,
  datatype: 0x03,
  fill: 0x05,
  link: 0x06,
  externalFiles: 0x07,
  layout: 0x08,
  filters: 0x0b,
  attribute: 0x0c,
  continuation: 0x10,
  symbolTable: 0x11,
  attributeInfo: 0x15,
} as const;

/** The messages of an object's header that are of one kind. */
export type Messages = (kind: keyof typeof MESSAGE) => Cursor[];

/** Such a message only points to one elsewhere. NetCDF has them for types that users define, which are not read. */
const SHARED = 0x02;

export async function readMessages(file: Hdf5File, address: number): Promise<Messages> {
  const prefix = await file.at(address, 40);
  const isOld = prefix.bytes[0] === 1;
  const flags = isOld ? 0 : prefix.expect('OHDR').skip(1).uint(1);
  const size = isOld
    ? prefix.skip(8).uint(4)
    : prefix.skip((flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0)).uint(1 << (flags & 3));
  const blocks = [await file.at(address + (isOld ? 16 : prefix.at), size)];
  const beforeBody = isOld ? 3 : flags & 0x04 ? 2 : 0;
  const visit = file.onceOnly('object header');
  const found: { type: number; bytes: Uint8Array }[] = [];
  for (const block of blocks) {
    while (block.remaining >= (isOld ? 5 : 4) + beforeBody) {
      const [type, length, marks] = [block.uint(isOld ? 2 : 1), block.uint(2), block.uint(1)];
      const body = block.skip(beforeBody).part(length);
      if (type !== MESSAGE.continuation) {
        if (type !== 0 && !(marks & SHARED)) found.push({ type, bytes: body.bytes });
        continue;
      }
      const [next, nextSize] = [body.address(), body.length()];
      visit(next);
      // A checksum ends a block of the newer kind.
      blocks.push(isOld ? await file.at(next, nextSize) : (await file.at(next, nextSize - 4)).expect('OCHK'));
    }
  }
  return (kind) => found.filter(({ type }) => type === MESSAGE[kind]).map(({ bytes }) => new Cursor(file, bytes));
}
