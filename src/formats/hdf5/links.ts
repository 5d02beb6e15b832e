import { decodeText } from '../text.ts';
import { readOldNode } from './btree.ts';
import type { Cursor } from './file.ts';
import { readDense } from './heaps.ts';
import type { Messages } from './messages.ts';

export interface Link {
  readonly name: string;
  readonly address: number;
  /** Of its creation, or else 0. */
  readonly order: number;
}

/** The members of a group, in the order in which they were made. Links to paths and to other files are left out. */
export async function readLinks(messages: Messages): Promise<Link[]> {
  const [table] = messages('symbolTable');
  if (table) return readSymbols(table);
  const [info] = messages('linkInfo');
  const dense = info ? await readDense(info.skip(info.skip(1).uint(1) & 1 ? 8 : 0), 4) : [];
  return [...messages('link'), ...dense].flatMap(linkIn).sort((a, b) => a.order - b.order);
}

function linkIn(message: Cursor): Link[] {
  const flags = message.skip(1).uint(1);
  const isHard = !(flags & 0x08) || message.uint(1) === 0;
  const order = flags & 0x04 ? message.uint(8) : 0;
  const length = message.skip(flags & 0x10 ? 1 : 0).uint(1 << (flags & 3));
  const name = decodeText(message.take(length));
  return isHard ? [{ name, address: message.address(), order }] : [];
}

/** Groups of the old kind have a B-tree of symbol tables, and their names in a local heap. */
async function readSymbols(table: Cursor): Promise<Link[]> {
  const { file } = table;
  const nodes = [table.address()];
  const heap = (await file.at(table.address(), 32)).expect('HEAP').skip(4);
  const size = heap.length();
  const names = (await file.at(heap.skip(file.lengthBytes).address(), size)).bytes;
  const entryBytes = 2 * file.addressBytes + 24;
  const visit = file.onceOnly('group');
  const links: Link[] = [];
  for (const node of nodes) {
    const { level, entries } = await readOldNode(file, node, file.lengthBytes);
    for (const { child } of entries) {
      visit(child);
      if (level > 0) {
        nodes.push(child);
        continue;
      }
      const count = (await file.at(child, 8)).expect('SNOD').skip(2).uint(2);
      const symbols = await file.at(child + 8, count * entryBytes);
      for (let symbol = 0; symbol < count; symbol++) {
        const entry = symbols.part(entryBytes);
        const [start, address] = [entry.address(), entry.address()];
        const name = decodeText(names.subarray(start, names.indexOf(0, start)));
        if (Number.isFinite(address)) links.push({ name, address, order: 0 });
      }
    }
  }
  return links;
}
