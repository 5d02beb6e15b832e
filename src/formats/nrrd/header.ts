import { Scanner } from '../bytes/scanner.ts';
import { words } from '../text.ts';
import { TextHeader } from '../text-header.ts';

export class NrrdHeader extends TextHeader {
  /** The `key:=value` lines. */
  readonly pairs = new Map<string, string>();
  readonly length: number;

  /** Reads up to an empty line, or to the end of the bytes. */
  constructor(file: string, bytes: Uint8Array) {
    super(file);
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
      else this.set(key, value);
      listing = /^LIST(\s+\d+)?$/i.test(this.text('data file') ?? '');
    }
    this.length = scanner.at;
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
}

function unescaped(value: string): string {
  return value.replace(/\\([n\\])/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped));
}
