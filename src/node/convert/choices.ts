import { GETTERS, type StoredType } from '../../formats/bytes/numbers.ts';
import { COMPRESSORS, type CodecName } from '../../formats/zarr/encode.ts';

// Apart from the schema, so that `--help` loads no more than this.

export const DEFAULT_CHUNK_SIZE = 64;
/** Multiples of the block whose range is kept. Larger chunks of wide numbers would be too much to hold several of. */
export const CHUNK_SIZES = [16, 32, 48, 64, 96, 128, 192, 256];
export const DEFAULT_CODEC: CodecName = 'zstd';
export const CODECS = Object.keys(COMPRESSORS) as CodecName[];
export const RAW_TYPES = Object.keys(GETTERS) as StoredType[];
export const BYTE_ORDERS = ['little', 'big'] as const;
