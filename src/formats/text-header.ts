import { fileError, type InterlumeError } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { type Content, HEAD_BYTES } from './bytes/content.ts';
import { parseNumber } from './bytes/decimal.ts';
import { quote, words } from './text.ts';

/** The fields of a header of text. Their names are asked for as the format's specification spells them. */
export abstract class TextHeader {
  readonly file: string;
  /** The names that follow where the data file is given as `LIST`. */
  readonly listedFiles: string[] = [];
  /** In bytes, with the line that ends it. */
  abstract readonly length: number;
  private readonly fields = new Map<string, string>();

  constructor(file: string) {
    this.file = file;
  }

  text(name: string): string | undefined {
    return this.fields.get(canonical(name));
  }

  /** In lower case, with single spaces. */
  keyword(name: string): string {
    const value = this.text(name);
    if (value === undefined) throw fileError(this.file, `its header has no "${name}" field`);
    return words(value).join(' ').toLowerCase();
  }

  /** Empty where the field is absent. */
  numbers(name: string): number[] {
    return words(this.text(name) ?? '').map((word) => this.number(name, word));
  }

  invalid(name: string): InterlumeError {
    return fileError(this.file, `its "${name}" field is not valid: ${quote(this.text(name) ?? '')}`);
  }

  protected number(name: string, word: string): number {
    const value = parseNumber(word);
    if (value === undefined) throw this.invalid(name);
    return value;
  }

  protected set(name: string, value: string): void {
    this.fields.set(canonical(name), value.trim());
  }
}

/** Most names may be written with or without their spaces. */
function canonical(name: string): string {
  return name.replace(/\s/g, '').toLowerCase();
}

export async function readTextHeader<Header extends TextHeader>(
  content: Content,
  Parsed: new (file: string, bytes: Uint8Array) => Header,
): Promise<Header> {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const header = new Parsed(content.name, await content.read(0, length));
    // A header that fills what was read may go on.
    if (header.length < length) return header;
    checkLimit(content.name, 'bytes of header', length + 1, LIMITS.headerBytes);
  }
}
