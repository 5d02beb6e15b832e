import { fileError } from '../data/errors.ts';
import type { ByteSource } from './source.ts';
import { percentDecoded, printable, quote } from './text.ts';

const LONGEST_PATH = 1024;

/** The last part of a path or URL. */
export function baseName({ name }: Pick<ByteSource, 'name'>): string {
  if (!/^https?:/i.test(name)) return name.slice(name.search(/[^/\\]*$/));
  const path = name.replace(/[?#].*/, '');
  return percentDecoded(path.slice(path.lastIndexOf('/') + 1));
}

/** Opens a file that a header names. The path comes from the file, and will appear in messages. */
export function openNamedSibling(source: ByteSource, path: string): Promise<ByteSource> {
  if (path === '' || printable(path, LONGEST_PATH) !== path) {
    throw fileError(source.name, `${quote(path)} is no name for a data file`);
  }
  return source.sibling(path);
}
