import { once } from 'node:events';
import { createDeflate } from 'node:zlib';
import { chunk } from '../library/png-chunks.ts';
import type { Append } from './output.ts';

export const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

/** Rows are deflated, and chunks written, in pieces of a fixed size, so that no byte depends on how rows arrive. */
const PIECE_BYTES = 2 ** 20;
const SUB_FILTER = 1;

/** The pixels of a PNG, up to its end, in bounded memory. PNG libraries want the whole image at once. */
export class PngRows {
  private readonly width: number;
  private readonly channels: number;
  private readonly append: Append;
  private readonly deflate = createDeflate({ level: 4, chunkSize: 2 ** 16 });
  private readonly piece: Uint8Array;
  private filled = 0;
  private packed: Buffer[] = [];

  constructor(width: number, alpha: boolean, append: Append) {
    this.width = width;
    this.channels = alpha ? 4 : 3;
    this.append = append;
    const rowBytes = 1 + this.channels * width;
    this.piece = new Uint8Array(rowBytes * Math.ceil(PIECE_BYTES / rowBytes));
    this.deflate.on('data', (bytes) => this.packed.push(bytes));
  }

  async add(pixels: Uint8ClampedArray): Promise<void> {
    for (let start = 0; start < pixels.length; start += 4 * this.width) {
      this.filled = filterRow(pixels.subarray(start, start + 4 * this.width), this.channels, this.piece, this.filled);
      if (this.filled < this.piece.length) continue;
      await new Promise((resolve, reject) =>
        this.deflate.write(this.piece, (error) => (error ? reject(error) : resolve(null))),
      );
      this.filled = 0;
      await this.writeChunks(PIECE_BYTES);
    }
  }

  async end(): Promise<void> {
    await once(this.deflate.end(this.piece.subarray(0, this.filled)), 'end');
    await this.writeChunks(1);
    await this.append(chunk('IEND', []));
  }

  close(): void {
    this.deflate.destroy();
  }

  /** While at least so many bytes are waiting. */
  private async writeChunks(least: number): Promise<void> {
    while (this.packed.reduce((sum, { length }) => sum + length, 0) >= least) {
      const bytes = Buffer.concat(this.packed);
      this.packed = [bytes.subarray(PIECE_BYTES)];
      await this.append(chunk('IDAT', bytes.subarray(0, PIECE_BYTES)));
    }
  }
}

/** Writes each channel less that of the pixel before, from `start`, and gives the end. */
function filterRow(row: Uint8ClampedArray, channels: number, out: Uint8Array, start: number): number {
  let at = start;
  out[at++] = SUB_FILTER;
  for (let channel = 0; channel < channels; channel++) out[at++] = row[channel];
  for (let from = 4; from < row.length; from += 4) {
    out[at++] = row[from] - row[from - 4];
    out[at++] = row[from + 1] - row[from - 3];
    out[at++] = row[from + 2] - row[from - 2];
    if (channels === 4) out[at++] = row[from + 3] - row[from - 1];
  }
  return at;
}
