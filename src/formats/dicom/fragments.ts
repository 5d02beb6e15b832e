import { fileError } from '../../data/errors.ts';
import { checkLimit } from '../../data/limits.ts';
import { type Content, checkHolds, readExactly } from '../bytes/content.ts';
import { viewOf } from '../bytes/numbers.ts';
import { unpackRuns } from '../codecs/run-length.ts';
import { MOST_PLANES } from '../planes.ts';
import type { Part } from '../store.ts';
import { counted } from '../text.ts';
import { ITEM, SEQUENCE_END } from './elements.ts';

const ITEM_BYTES = 8;
const RLE_HEADER_BYTES = 64;
/** How a stream of JPEG or JPEG-LS begins, and one of JPEG 2000. */
const STREAM_STARTS = [0xffd8, 0xff4f];

/** The fragments of each frame of encapsulated pixels (PS3.5, A.4). */
export async function findFragments(content: Content, start: number, frames: number): Promise<Part[][]> {
  const items: (Part & { readonly startsStream: boolean })[] = [];
  for (let at = start; ; ) {
    const head = await content.read(at, ITEM_BYTES + 2);
    if (head.length < ITEM_BYTES) await readExactly(content, at, ITEM_BYTES);
    const view = viewOf(head);
    const [tag, length] = [view.getUint16(0, true) * 0x10000 + view.getUint16(2, true), view.getUint32(4, true)];
    if (tag === SEQUENCE_END) break;
    if (tag !== ITEM) throw fileError(content.name, 'its compressed pixels are damaged');
    checkHolds(content, at + ITEM_BYTES + length);
    checkLimit(content.name, 'fragments', items.length, MOST_PLANES);
    items.push({ offset: at + ITEM_BYTES, length, startsStream: STREAM_STARTS.includes((head[8] << 8) | head[9]) });
    at += ITEM_BYTES + length;
  }
  // The first item is a table of offsets, which is often empty.
  const found: Part[][] = [];
  for (const item of items.slice(1)) {
    if (!found.length || (frames > 1 && (items.length - 1 === frames || item.startsStream))) found.push([item]);
    else found[found.length - 1].push(item);
  }
  if (found.length === frames) return found;
  throw fileError(content.name, `has ${counted(found.length, 'compressed frame')}, but states ${frames}`);
}

/** PS3.5, annex G: a segment for each byte of each sample, the highest first. Gives little-endian samples side by side. */
export function decodeRle(file: string, frame: Uint8Array, pixels: number, samples: number, size: number): Uint8Array {
  const count = samples * size;
  const view = viewOf(frame);
  const damaged = (): Error => fileError(file, 'its RLE data is damaged or cut short');
  if (frame.length < RLE_HEADER_BYTES || count > 15 || view.getUint32(0, true) !== count) throw damaged();
  const startOf = (segment: number): number => (segment < count ? view.getUint32(4 + 4 * segment, true) : frame.length);
  let bytes: Uint8Array | undefined;
  for (let segment = 0; segment < count; segment++) {
    const plane = unpackRuns(frame.subarray(startOf(segment), startOf(segment + 1)), pixels);
    if (plane.length < pixels) throw damaged();
    bytes ??= new Uint8Array(pixels * count);
    const place = segment - (segment % size) + (size - 1 - (segment % size));
    for (let pixel = 0; pixel < pixels; pixel++) bytes[pixel * count + place] = plane[pixel];
  }
  return bytes as Uint8Array;
}
