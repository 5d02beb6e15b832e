import { type Content, contentFrom } from '../bytes/content.ts';
import { gunzipped, isGzip, unzlibbed } from '../bytes/inflate.ts';
import { bytesPer, isCount, product, type StoredType } from '../bytes/numbers.ts';
import { afterBytes, FROM_END, numbersInText } from '../bytes/payload.ts';
import { type FileNames, patternNames, readDataFiles } from '../data-files.ts';
import type { ByteSource } from '../source.ts';
import { DATA_FILE, LIST, type MetaHeader } from './header.ts';

export function isText(header: MetaHeader): boolean {
  return header.flag('BinaryData') === false && !header.flag('CompressedData');
}

/** The bytes of the voxels, which follow the header in `file` or lie in files of their own. */
export function voxelsOf(
  source: ByteSource,
  file: Content,
  header: MetaHeader,
  type: StoredType,
  sizes: readonly number[],
): Promise<Content> {
  const count = product(sizes);
  if (header.keyword(DATA_FILE) === 'local') return decode(header, file, header.length, type, count);
  const names = fileNames(header, sizes[sizes.length - 1]);
  return readDataFiles(source, names, type, count, (data, share) => decode(header, data, 0, type, share));
}

function fileNames(header: MetaHeader, slices: number): FileNames {
  const field = header.text(DATA_FILE) ?? '';
  return LIST.test(field) ? header.listedFiles : (patternNames(field, slices) ?? [field]);
}

/** The data begins at `start`, unless `HeaderSize` says otherwise. That counts from the start of the file. */
async function decode(
  header: MetaHeader,
  file: Content,
  start: number,
  type: StoredType,
  count: number,
): Promise<Content> {
  const [headerSize = 0] = header.numbers('HeaderSize');
  if (!isCount(headerSize) && headerSize !== FROM_END) throw header.invalid('HeaderSize');
  const data = contentFrom(file, Math.max(start, headerSize));
  const skip = Math.min(headerSize, 0);
  if (isText(header)) return numbersInText(data, type, count);
  if (!header.flag('CompressedData')) return afterBytes(data, skip, count * bytesPer(type));
  // Real files get this size wrong, so it counts only where nothing else tells where the data begins.
  const [packedSize = Infinity] = header.numbers('CompressedDataSize').filter(isCount);
  const packed = await afterBytes(data, skip, packedSize);
  return (await isGzip(packed)) ? gunzipped(packed) : unzlibbed(packed);
}
