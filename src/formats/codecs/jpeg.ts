import type { NumberArray } from '../../data/arrays.ts';
import { fileError, messageOf } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { unpack } from '../../data/unpack.ts';
import { decodeNumbers, viewOf } from '../bytes/numbers.ts';
import { sideBySide } from '../planes.ts';
import { printable } from '../text.ts';
import { type JpegSize, jpeg2000Size, jpegSize } from './jpeg-size.ts';

// Only the WebAssembly of dcmjs-codecs is used. Its JavaScript brings 30 MB of packages, and writes to the console.

const CODECS = {
  JPEG: { decoder: 'DecodeJpeg', sizeOf: jpegSize },
  'JPEG-LS': { decoder: 'DecodeJpegLs', sizeOf: jpegSize },
  'JPEG 2000': { decoder: 'DecodeJpeg2000', sizeOf: jpeg2000Size },
  HTJ2K: { decoder: 'DecodeHtJpeg2000', sizeOf: jpeg2000Size },
};

export type JpegKind = keyof typeof CODECS;

/** As the module numbers photometric interpretations. */
const [MONOCHROME, RGB] = [1, 3];
const NOT_SUPPORTED = 52;

type Api = Record<string, (...values: number[]) => number> & { readonly memory: WebAssembly.Memory };

let compiled: Promise<WebAssembly.Module> | undefined;
let instance: Promise<Api> | undefined;

/**
 * Unsigned samples, side by side for each pixel, and their bits. JPEG 2000 undoes its own colour transform; the
 * others leave YCbCr as it is.
 */
export async function decodeJpeg(
  file: string,
  kind: JpegKind,
  bytes: Uint8Array,
  expected: Omit<JpegSize, 'bits'>,
): Promise<{ values: NumberArray; bits: number }> {
  const size = CODECS[kind].sizeOf(bytes);
  const { width, height, samples } = expected;
  if (size?.width !== width || size.height !== height || size.samples !== samples || size.bits > 16) {
    throw fileError(file, `its ${kind} data is not an image of ${width} × ${height} pixels, as its header states`);
  }
  const [type, sampleBytes] = size.bits > 8 ? (['uint16', 2] as const) : (['uint8', 1] as const);
  const length = width * height * samples * sampleBytes;
  checkLimit(file, `bytes of one ${kind} image`, length, LIMITS.chunkBytes);
  instance ??= instantiate();
  const api = await instance;
  try {
    const decoded = run(api, CODECS[kind].decoder, bytes, size);
    if (decoded.length < length) throw new Error('it ends early');
    const values = decodeNumbers(decoded.subarray(0, length), type, true);
    return { values: size.planar ? sideBySide(values, samples) : values, bits: size.bits };
  } catch (error) {
    // What a failed call had allocated is never freed.
    instance = undefined;
    throw fileError(file, `its ${kind} data cannot be decoded: ${printable(messageOf(error), 120)}`);
  }
}

function run(api: Api, decoder: string, bytes: Uint8Array, { width, height, samples, bits }: JpegSize): Uint8Array {
  const [context, parameters] = [api.CreateCodecsContext(), api.CreateDecoderParameters()];
  const settings = {
    Columns: width,
    Rows: height,
    BitsAllocated: bits > 8 ? 16 : 8,
    BitsStored: bits,
    SamplesPerPixel: samples,
    PixelRepresentation: 0,
    PlanarConfiguration: 0,
    PhotometricInterpretation: samples === 1 ? MONOCHROME : RGB,
    EncodedBufferSize: bytes.length,
  };
  for (const [name, value] of Object.entries(settings)) api[`Set${name}`](context, value);
  api.SetConvertColorspaceToRgb(parameters, 0);
  new Uint8Array(api.memory.buffer, api.GetEncodedBuffer(context)).set(bytes);
  api[decoder](context, parameters);
  const decoded = new Uint8Array(api.memory.buffer, api.GetDecodedBuffer(context), api.GetDecodedBufferSize(context));
  const copy = decoded.slice();
  api.ReleaseDecoderParameters(parameters);
  api.ReleaseCodecsContext(context);
  return copy;
}

async function instantiate(): Promise<Api> {
  compiled ??= import('packed:dcmjs-codecs/build/dcmjs-native-codecs.wasm').then((packed) =>
    WebAssembly.compile(unpack(packed) as Uint8Array<ArrayBuffer>),
  );
  const memory = (): Uint8Array => new Uint8Array(api.memory.buffer);
  const ignore = (): number => 0;
  const { exports } = await WebAssembly.instantiate(await compiled, {
    env: {
      onCodecsException(start: number, length: number): never {
        throw new Error(new TextDecoder().decode(memory().slice(start, start + length)).replace(/^.*::/s, ''));
      },
      onCodecsInfo: ignore,
      onCodecsTrace: ignore,
      emscripten_notify_memory_growth: ignore,
    },
    wasi_snapshot_preview1: {
      proc_exit(): never {
        throw new Error('the decoder gave up');
      },
      environ_sizes_get(count: number, size: number): number {
        for (const place of [count, size]) viewOf(memory()).setUint32(place, 0);
        return 0;
      },
      environ_get: ignore,
      clock_time_get: ignore,
      fd_write: () => NOT_SUPPORTED,
      fd_seek: ignore,
      fd_close: ignore,
    },
  });
  const api = exports as unknown as Api;
  api._initialize();
  return api;
}
