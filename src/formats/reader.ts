import type { Content } from './bytes/content.ts';
import type { Opened } from './opened.ts';
import type { ByteSource } from './source.ts';

export interface OpenOptions {
  /** Of a volume, which time step or channel, as a number from 0. Of geometry, a field that must be there. */
  readonly field?: string;
  /** What to take from a file that has several of cells, faces or lines. The default is the first of these that it has. */
  readonly kind?: 'cells' | 'mesh' | 'lines';
  /** Of an ensemble, numbered from 0. */
  readonly member?: number;
  /**
   * Names among which are all the fields that will be used. A reader that can leaves the others unread, and lists them
   * as `unreadFields`. Without this, all are read.
   */
  readonly fields?: readonly string[];
  /** Hears of whatever the file holds that is not drawn. Each message is one line, beginning with the file's name. */
  readonly warn?: (message: string) => void;
}

/** What a format's reader is given. */
export interface Input extends OpenOptions {
  /** The file as it is stored, through which its siblings are found. */
  readonly source: ByteSource;
  /** The file's bytes, with gzip seen through. */
  readonly content: Content;
}

export type Reader = (input: Input) => Promise<Opened>;

export function warnAbout({ source, warn }: Input, message: string): void {
  warn?.(`${source.name}: ${message}`);
}

export function isWanted({ field, fields }: OpenOptions, name: string): boolean {
  return name === field || !fields || fields.includes(name);
}
