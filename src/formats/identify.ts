import { fileError } from '../data/errors.ts';
import { type Content, HEAD_BYTES } from './bytes/content.ts';
import type { Format } from './families/family.ts';
import type { Reader } from './reader.ts';
import { FORMATS } from './registry.ts';
import { baseName } from './siblings.ts';
import type { ByteSource } from './source.ts';
import { decodeText, WEB_PAGE } from './text.ts';

/** What a wrong name or a failed download most often leaves in the place of data. */
const IMPOSTORS: readonly (readonly [string, RegExp])[] = [
  ['a PNG image', /^.PNG\r\n/],
  ['a JPEG image', /^.{6}(JFIF|Exif)/s],
  ['a PDF document', /^%PDF-/],
  ['a ZIP archive', /^PK\p{Cc}{2}/u],
  ['a web page', WEB_PAGE],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
];

/** Loads the reader of a Zarr store, of any other folder, or of a file's format. */
export async function readerFor(source: ByteSource, content: Content): Promise<Reader> {
  if (source.store) return (await import('./zarr/read.ts')).readZarr;
  if (source.folder) return (await import('./folder/read.ts')).readFolder;
  return (await formatOf(source, content)).load();
}

/** Told from the content where that has a signature, and otherwise from the name. */
async function formatOf(source: ByteSource, content: Content): Promise<Format> {
  const bytes = await content.read(0, HEAD_BYTES);
  if (bytes.length === 0) throw fileError(source.name, 'is empty');
  const head = { bytes, text: decodeText(bytes), size: content.sized ? content.maxSize : undefined };
  const matching = FORMATS.find((format) => format.matches?.(head));
  if (matching) return matching;

  const extension = /\.(\w+?)(\.gz)?$/.exec(baseName(source).toLowerCase())?.[1] ?? '';
  const named = FORMATS.find(({ extensions }) => extensions.includes(extension));
  const impostor = IMPOSTORS.find(([, signature]) => signature.test(head.text));
  if (impostor) throw fileError(source.name, `is ${impostor[0]}, not ${named?.name ?? 'data that Interlume reads'}`);
  if (named?.unsigned?.includes(extension)) return named;
  if (named) throw fileError(source.name, `is named as ${named.name}, but does not begin as ${named.name} does`);
  throw fileError(source.name, 'is in none of the formats that are read, by its content or by its name');
}
