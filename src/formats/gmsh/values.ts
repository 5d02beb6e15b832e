import { checkLimit, LIMITS } from '../../data/limits.ts';
import { isCount, type StoredType } from '../bytes/numbers.ts';
import type { Scanner } from '../bytes/scanner.ts';
import { quote } from '../text.ts';

/** The numbers of a Gmsh file, as text or binary. It is made at the body of `$MeshFormat`. */
export class Values {
  readonly scanner: Scanner;
  readonly version: 2 | 4;
  readonly binary: boolean;
  private readonly littleEndian: boolean = true;
  private readonly sizeType: StoredType;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    const version = scanner.word();
    if (!/^(2(\.[012])?|4\.1)$/.test(version)) {
      throw scanner.error(`its version is ${quote(version)}; of Gmsh's formats, 2.2 and 4.1 are read`);
    }
    this.version = version === '4.1' ? 4 : 2;
    this.binary = scanner.count() === 1;
    const bytes = scanner.count();
    this.sizeType = this.version === 4 && bytes === 8 ? 'uint64' : 'uint32';
    if (!this.binary) return;
    scanner.skipLine();
    this.littleEndian = scanner.scalar('int32', true) === 1;
  }

  int(): number {
    return this.next('int32');
  }

  real(): number {
    return this.next('float64');
  }

  /** A count, or the tag of a node or element. */
  size(): number {
    const value = this.next(this.sizeType);
    if (!isCount(value)) throw this.scanner.unexpected(String(value), 'a count');
    return value;
  }

  /** A count that is text in a binary file too, on a line of its own. */
  lineCount(): number {
    const count = this.scanner.count();
    this.scanner.skipLine();
    return count;
  }

  /** Call before allocating for so many numbers. */
  checkRoom(count: number): void {
    checkLimit(this.scanner.name, 'bytes of numbers', 8 * count, LIMITS.bytes);
    this.scanner.checkRoom((this.binary ? 4 : 2) * count);
  }

  ints(count: number): number[] {
    this.checkRoom(count);
    return Array.from({ length: count }, () => this.int());
  }

  skipReals(count: number): void {
    for (let left = count; left > 0; left--) this.real();
  }

  private next(type: StoredType): number {
    return this.binary ? this.scanner.scalar(type, this.littleEndian) : this.scanner.number();
  }
}
