/** Each codec that is written, as the `compressor` of Zarr 2. LZ4 is in Blosc, which every reader has. */
export const COMPRESSORS = {
  none: null,
  lz4: { id: 'blosc', cname: 'lz4', clevel: 5, shuffle: 1, blocksize: 0 },
  zstd: { id: 'zstd', level: 3 },
  gzip: { id: 'gzip', level: 6 },
} as const;

export type CodecName = keyof typeof COMPRESSORS;

export interface EncodeJob {
  readonly bytes: Uint8Array;
  readonly codec: CodecName;
}

export type ChunkEncoder = (job: EncodeJob) => Promise<Uint8Array>;

export async function encodeChunk({ bytes, codec }: EncodeJob): Promise<Uint8Array> {
  switch (codec) {
    case 'none':
      return bytes;
    case 'lz4':
      return (await import('numcodecs/blosc')).default.fromConfig(COMPRESSORS.lz4).encode(bytes);
    case 'zstd':
      return (await import('numcodecs/zstd')).default.fromConfig(COMPRESSORS.zstd).encode(bytes);
    case 'gzip': {
      const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new CompressionStream('gzip'));
      return new Uint8Array(await new Response(packed).arrayBuffer());
    }
  }
}
