import { Gunzip } from 'fflate/browser';
import { fileError } from '../../data/errors.ts';
import { piecesOf } from './chunks.ts';
import { type Content, chunksOf } from './content.ts';
import { crcOf } from './crc.ts';
import { viewOf } from './numbers.ts';

const PIECE_BYTES = 2 ** 14;
const TRAILER_BYTES = 8;

const continueCrc = crcOf(0xedb88320);

/** What a member's trailer must say of the bytes inflated so far. fflate does not test it. */
class Checksum {
  private crc = 0;
  private size = 0;

  add(bytes: Uint8Array): void {
    this.crc = continueCrc(this.crc, bytes);
    this.size = (this.size + bytes.length) >>> 0;
  }

  /** Throws unless the trailer lies between the two offsets. */
  async findIn(packed: Content, from: number, to: number): Promise<void> {
    const start = Math.max(0, from);
    const view = viewOf(await packed.read(start, to - start));
    for (let at = 0; at + TRAILER_BYTES <= view.byteLength; at++) {
      if (view.getInt32(at, true) === this.crc && view.getUint32(at + 4, true) === this.size) return;
    }
    throw fileError(packed.name, 'its gzip data is damaged or cut short');
  }
}

/** Inflates any number of gzip members, and ignores whatever follows the last. */
export async function* gunzipMembers(packed: Content): AsyncGenerator<Uint8Array> {
  const inflated: Uint8Array[] = [];
  const ended: { checksum: Checksum; end: number }[] = [];
  let checksum = new Checksum();
  const gunzip = new Gunzip((chunk) => {
    checksum.add(chunk);
    inflated.push(chunk);
  });
  gunzip.onmember = (end) => {
    ended.push({ checksum, end });
    checksum = new Checksum();
  };

  let fed = 0;
  for await (const piece of smallChunksOf(packed)) {
    const accepted = accepts(gunzip, piece);
    fed += piece.length;
    for (const member of ended.splice(0)) await member.checksum.findIn(packed, member.end - TRAILER_BYTES, member.end);
    yield* inflated.splice(0);
    if (!accepted) break;
  }
  // fflate does not say where the last member ends, but it stops within a piece of there.
  await checksum.findIn(packed, fed - 2 * PIECE_BYTES, fed);
}

async function* smallChunksOf(packed: Content): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunksOf(packed)) yield* piecesOf(chunk, PIECE_BYTES);
}

/** False at damage and at trailing bytes alike. The checksum tells them apart. */
function accepts(gunzip: Gunzip, piece: Uint8Array): boolean {
  try {
    gunzip.push(piece);
    return true;
  } catch {
    return false;
  }
}
