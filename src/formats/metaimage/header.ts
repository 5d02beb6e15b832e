import { Scanner } from '../bytes/scanner.ts';
import { TextHeader } from '../text-header.ts';

export const DATA_FILE = 'ElementDataFile';
export const LIST = /^LIST(\s+\d+D?)?$/i;

export class MetaHeader extends TextHeader {
  readonly length: number;

  /** Reads up to the field of the data file, which is the last; or, where that begins a list, to the end of the bytes. */
  constructor(file: string, bytes: Uint8Array) {
    super(file);
    const scanner = new Scanner(file, bytes);
    while (this.text(DATA_FILE) === undefined && !scanner.atEnd()) {
      const field = /^(\w+)\s*[=:](.*)$/s.exec(scanner.line());
      if (field) this.set(field[1], field[2]);
    }
    if (LIST.test(this.text(DATA_FILE) ?? '')) while (!scanner.atEnd()) this.listedFiles.push(scanner.line());
    this.length = scanner.at;
  }

  /** Of several names for one field, the first that the header has. */
  spelling(...names: string[]): string {
    return names.find((name) => this.text(name) !== undefined) ?? names[0];
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^[tf10]/i.test(text)) throw this.invalid(name);
    return /^[t1]/i.test(text);
  }

  /** The first `count` numbers of a field, or none where it is absent. */
  leading(name: string, count: number): number[] {
    const numbers = this.numbers(name);
    if (numbers.length > 0 && numbers.length < count) throw this.invalid(name);
    return numbers.slice(0, count);
  }
}
