import { fileError, type InterlumeError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, HEAD_BYTES } from '../bytes/content.ts';
import { parseNumber } from '../bytes/decimal.ts';
import { Scanner } from '../bytes/scanner.ts';
import { quote, words } from '../text.ts';

/** The fields of a header. Their names are asked for as the specification spells them. */
export class NrrdHeader {
  readonly file: string;
  /** The names that follow `data file: LIST`. */
  readonly listedFiles: string[] = [];
  /** The `key:=value` lines. */
  readonly pairs = new Map<string, string>();
  /** In bytes, with the empty line that ends it. */
  readonly length: number;
  private readonly fields = new Map<string, string>();

  /** Reads up to an empty line, or to the end of the bytes. */
  constructor(file: string, bytes: Uint8Array) {
    this.file = file;
    const scanner = new Scanner(file, bytes);
    scanner.word();
    scanner.skipLine();
    let listing = false;
    for (let line = scanner.line(); line !== ''; line = scanner.line()) {
      if (listing) this.listedFiles.push(line);
      const entry = listing ? null : /^([^#:]+):(=?)(.*)$/s.exec(line);
      if (!entry) continue;
      const [, key, isPair, value] = entry;
      if (isPair) this.pairs.set(key, unescaped(value.trim()));
      else this.fields.set(canonical(key), value.trim());
      listing = /^LIST(\s+\d+)?$/i.test(this.text('data file') ?? '');
    }
    this.length = scanner.at;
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

  /** Vectors such as `(1,0,0)`. The word `none` gives an empty one. */
  vectors(name: string): number[][] {
    const vectors = this.text(name)?.match(/\([^()]*\)|[^\s()]+|\S/g) ?? [];
    return vectors.map((vector) => {
      if (vector.toLowerCase() === 'none') return [];
      if (!/^\(.+\)$/.test(vector)) throw this.invalid(name);
      return words(vector.replace(/[(,)]/g, ' ')).map((word) => this.number(name, word));
    });
  }

  invalid(name: string): InterlumeError {
    return fileError(this.file, `its "${name}" field is not valid: ${quote(this.text(name) ?? '')}`);
  }

  private number(name: string, word: string): number {
    const value = parseNumber(word);
    if (value === undefined) throw this.invalid(name);
    return value;
  }
}

/** Most names may be written with or without their spaces. */
function canonical(name: string): string {
  return name.replace(/\s/g, '').toLowerCase();
}

function unescaped(value: string): string {
  return value.replace(/\\([n\\])/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped));
}

export async function readNrrdHeader(content: Content): Promise<NrrdHeader> {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const bytes = await content.read(0, length);
    const header = new NrrdHeader(content.name, bytes);
    // A header that fills what was read may go on.
    if (header.length < length) return header;
    checkLimit(content.name, 'bytes of header', length + 1, LIMITS.headerBytes);
  }
}
