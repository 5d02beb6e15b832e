import type { Content } from './content.ts';

/** Ranged reads over a stream that only runs forwards, holding one chunk of it. `start` may be called again. */
export function streamedContent(name: string, maxSize: number, start: () => AsyncGenerator<Uint8Array>): Content {
  let stream: AsyncGenerator<Uint8Array> | undefined;
  let chunk: Uint8Array = new Uint8Array();
  let chunkOffset = 0;
  let lastRead: Promise<unknown> = Promise.resolve();

  async function readInTurn(offset: number, length: number): Promise<Uint8Array> {
    if (!stream || offset < chunkOffset) {
      await stream?.return(undefined);
      [stream, chunk, chunkOffset] = [start(), new Uint8Array(), 0];
    }
    const bytes = new Uint8Array(Math.max(0, Math.min(length, maxSize - offset)));
    let filled = 0;
    while (filled < bytes.length) {
      const part = chunk.subarray(offset + filled - chunkOffset).subarray(0, bytes.length - filled);
      bytes.set(part, filled);
      filled += part.length;
      if (filled === bytes.length) break;
      const next = await stream.next();
      chunkOffset += chunk.length;
      chunk = next.done ? new Uint8Array() : next.value;
      if (next.done) break;
    }
    return bytes.subarray(0, filled);
  }

  function read(offset: number, length: number): Promise<Uint8Array> {
    const result = lastRead.then(() => readInTurn(offset, length));
    // A failed stream looks like one that has ended, so the next read must start afresh.
    lastRead = result.then(
      () => {},
      () => {
        stream = undefined;
      },
    );
    return result;
  }

  return { name, maxSize, sized: false, read };
}
