import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip, createInflate, type Inflate, unzipSync } from 'node:zlib';

/** What Node's own `inflateSync` drives. It is not documented, so it is used only where it is found. */
interface Engine extends Inflate {
  readonly _handle?: { writeSync?(flush: number, ...inputAndOutput: (Uint8Array | number)[]): void };
  /** Its first number is the room that is left in the output. */
  readonly _writeState?: Uint32Array;
}

const engines = new Map<unknown, Engine>();

/** Node's `DecompressionStream` is this same zlib in 16 KiB steps, which takes twice as long. */
export function gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // Errors reach the caller through the stream that is returned.
  return pipeline(Readable.from(chunks, { objectMode: false }), createGunzip({ chunkSize: 2 ** 20 }), () => {});
}

/** `inflateSync` makes a stream and a buffer for each call, which for VTK's blocks of 32 KiB doubles the time. */
export function inflate(packed: Uint8Array, size: number, room?: Uint8Array): Uint8Array | undefined {
  const create = packed[0] === 0x1f ? createGunzip : createInflate;
  const engine = engines.get(create) ?? (create().on('error', () => {}) as Engine);
  engines.set(create, engine);
  const { _handle: handle, _writeState: state } = engine;
  if (!handle?.writeSync || !state) return inflatePlainly(packed, size);
  // Only with a byte to spare does zlib tell a whole stream from one that goes on.
  const output = room && room.length > size ? room : new Uint8Array(size + 1);
  engine.reset();
  handle.writeSync(constants.Z_FINISH, packed, 0, packed.length, output, 0, size + 1);
  if (engine.destroyed) engines.delete(create);
  return engine.destroyed || state[0] === 0 ? undefined : output.subarray(0, size + 1 - state[0]);
}

function inflatePlainly(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    // Node refuses a bound of 0.
    const bytes = unzipSync(packed, { chunkSize: size + 64, maxOutputLength: size + 1 });
    return bytes.length > size ? undefined : bytes;
  } catch {
    return undefined;
  }
}
