import { type Cursor, type Hdf5File, NONE } from './file.ts';

/** Signature, version, type and checksum. */
const NODE_OVERHEAD = 10;
const DEEPEST = 16;

/** A node of a B-tree of version 1. Child `n` holds what lies from key `n` on. */
export interface OldNode {
  readonly level: number;
  readonly entries: readonly { readonly key: Cursor; readonly child: number }[];
}

export async function readOldNode(file: Hdf5File, address: number, keyBytes: number): Promise<OldNode> {
  const head = (await file.at(address, 8)).expect('TREE').skip(1);
  const [level, length] = [head.uint(1), head.uint(2)];
  const body = await file.at(address + 8 + 2 * file.addressBytes, length * (keyBytes + file.addressBytes));
  return { level, entries: Array.from({ length }, () => ({ key: body.part(keyBytes), child: body.address() })) };
}

/** The bytes that it takes to write numbers up to this. */
export function bytesFor(most: number): number {
  return Math.floor(Math.log2(Math.max(1, most)) / 8) + 1;
}

/** All records of a B-tree of version 2, in no particular order. */
export async function readRecords(file: Hdf5File, address: number): Promise<Cursor[]> {
  const header = (await file.at(address, 32)).expect('BTHD').skip(2);
  const [nodeBytes, recordBytes, depth] = [header.uint(4), header.uint(2), header.uint(2)];
  if (recordBytes === 0 || depth > DEEPEST) throw file.damaged('B-tree');
  const nodes = [{ address: header.skip(2).address(), count: header.uint(2), depth }];

  // A pointer to a child counts its records and all below it, in as few bytes as the fullest tree would need.
  let most = Math.floor((nodeBytes - NODE_OVERHEAD) / recordBytes);
  const countBytes = bytesFor(most);
  const totalBytes = [0];
  for (let level = 1; level < depth; level++) {
    const pointer = file.addressBytes + countBytes + totalBytes[level - 1];
    const own = Math.floor((nodeBytes - NODE_OVERHEAD - pointer) / (recordBytes + pointer));
    most = (own + 1) * most + own;
    totalBytes.push(bytesFor(most));
  }

  const records: Cursor[] = [];
  const visit = file.onceOnly('B-tree');
  for (const node of nodes) {
    if (node.address === NONE) continue;
    visit(node.address);
    const cursor = (await file.at(node.address, nodeBytes)).expect(node.depth ? 'BTIN' : 'BTLF').skip(2);
    for (let record = 0; record < node.count; record++) records.push(cursor.part(recordBytes));
    for (let child = 0; node.depth > 0 && child <= node.count; child++) {
      nodes.push({ address: cursor.address(), count: cursor.uint(countBytes), depth: node.depth - 1 });
      cursor.skip(totalBytes[node.depth - 1]);
    }
  }
  return records;
}
