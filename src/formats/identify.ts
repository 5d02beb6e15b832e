import { fileError } from '../data/errors.ts';
import { type Content, HEAD_BYTES } from './bytes/content.ts';
import type { Format } from './families/family.ts';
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

const FOLDER: Pick<Format, 'load'> = { load: async () => (await import('./folder/read.ts')).readFolder };

/** Tells the format from the content where it can, and otherwise from the name. */
export async function identify(source: ByteSource, content: Content): Promise<Pick<Format, 'load'>> {
  if (source.folder) return FOLDER;
  const bytes = await content.read(0, HEAD_BYTES);
  if (bytes.length === 0) throw fileError(source.name, 'is empty');
  const head = { bytes, text: decodeText(bytes), size: content.sized ? content.maxSize : undefined };
  const matching = FORMATS.find((format) => format.matches(head));
  if (matching) return matching;

  const extension = /\.(\w+?)(\.gz)?$/.exec(baseName(source).toLowerCase())?.[1] ?? '';
  const named = FORMATS.find(({ extensions }) => extensions.includes(extension));
  const impostor = IMPOSTORS.find(([, signature]) => signature.test(head.text));
  if (impostor) throw fileError(source.name, `is ${impostor[0]}, not ${named?.name ?? 'data that Interlume reads'}`);
  if (named?.unsigned?.includes(extension)) return named;
  if (named) throw fileError(source.name, `is named as ${named.name}, but does not begin as ${named.name} does`);
  throw fileError(source.name, 'is in none of the formats that are read, by its content or by its name');
}
