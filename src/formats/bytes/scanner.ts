import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import { fileError, type InterlumeError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { counted, quote, textBetween } from '../text.ts';
import { asUtf8, type Content, cutShort, readAll } from './content.ts';
import { parseNumber, parsePlainDecimal } from './decimal.ts';
import { badIndex } from './indices.ts';
import { bytesPer, decodeNumbers, GETTERS, heldType, isCount, type StoredType, viewOf } from './numbers.ts';

const LF = 0x0a;
const CR = 0x0d;
/** This and every byte below it part words. */
const SPACE = 0x20;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

/** A cursor over words, lines and numbers, and over the binary data that some formats put between them. */
export class Scanner {
  readonly name: string;
  at = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(name: string, bytes: Uint8Array) {
    this.name = name;
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** A fault at the cursor, with its line. */
  error(cause: string): InterlumeError {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < this.at; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return fileError(this.name, `line ${line}: ${cause}`);
  }

  /** Skips all white space, and tells whether that was all. */
  atEnd(): boolean {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at === this.bytes.length;
  }

  /** Skips white space within the line, and tells whether that was all. */
  atLineEnd(): boolean {
    for (; this.at < this.bytes.length; this.at++) {
      const byte = this.bytes[this.at];
      if (byte > SPACE) return false;
      if (byte === LF || byte === CR) break;
    }
    return true;
  }

  /** Whether the very next character can be part of a number. A slash or a backslash ends one, as OBJ needs. */
  atNumber(): boolean {
    const byte = this.bytes[this.at];
    return byte > SPACE && byte !== SLASH && byte !== BACKSLASH;
  }

  /** Steps over the character if it is the very next. */
  skip(character: string): boolean {
    const found = this.bytes[this.at] === character.charCodeAt(0);
    if (found) this.at++;
    return found;
  }

  /** Moves to the start of the next line, after LF, CRLF or CR. */
  skipLine(): void {
    while (this.at < this.bytes.length && this.bytes[this.at] !== LF && this.bytes[this.at] !== CR) this.at++;
    this.skip('\r');
    this.skip('\n');
  }

  /** The rest of the line, trimmed. */
  line(): string {
    const start = this.at;
    this.skipLine();
    return this.textFrom(start).trim();
  }

  /** The next word, on whichever line; empty at the end. */
  word(): string {
    this.atEnd();
    const start = this.at;
    while (this.bytes[this.at] > SPACE) this.at++;
    return this.textFrom(start);
  }

  keyword(): string {
    return this.word().toLowerCase();
  }

  /** Steps over the keyword if it is the next word. Otherwise nothing moves, since binary data may follow. */
  skipKeyword(keyword: string): boolean {
    const start = this.at;
    this.atEnd();
    const found = (this.bytes[this.at] | 0x20) === keyword.charCodeAt(0) && this.keyword() === keyword;
    if (!found) this.at = start;
    return found;
  }

  expect(keyword: string): void {
    if (!this.skipKeyword(keyword)) throw this.unexpected(this.word(), `"${keyword}"`);
  }

  unexpected(word: string, wanted: string): InterlumeError {
    if (word === '') return cutShort(this.name, `it ends where ${wanted} should be`);
    return this.error(`found ${quote(word)} where ${wanted} should be`);
  }

  /** The next number, on whichever line. */
  number(): number {
    this.atEnd();
    const start = this.at;
    while (this.atNumber()) this.at++;
    const value = parsePlainDecimal(this.bytes, start, this.at) ?? parseNumber(this.textFrom(start));
    if (value !== undefined) return value;
    this.at = start;
    throw this.unexpected(this.word(), 'a number');
  }

  count(): number {
    const value = this.number();
    if (!isCount(value)) throw this.unexpected(String(value), 'a count');
    return value;
  }

  numbers(count: number): Float64Array {
    return this.typed('float64', count) as Float64Array;
  }

  /** Numbers as text, in an array of a type. It is float64 if a writer has put fractions or large values among integers. */
  typed(type: StoredType, count: number): NumberArray {
    this.checkWords(count, bytesPer(type));
    const start = this.at;
    const values = new ARRAY_TYPES[heldType(type)](count);
    const whole = !heldType(type).startsWith('float');
    for (let at = 0; at < count; at++) {
      const value = this.number();
      values[at] = value;
      if (!whole || values[at] === value) continue;
      this.at = start;
      return this.numbers(count);
    }
    return values;
  }

  indices(count: number): Uint32Array {
    this.checkWords(count, 4);
    const indices = new Uint32Array(count);
    for (let at = 0; at < count; at++) {
      const index = this.number();
      if (index >>> 0 !== index) throw badIndex(this.name, index);
      indices[at] = index;
    }
    return indices;
  }

  wordsLeft(): number {
    const { bytes } = this;
    let count = 0;
    for (let at = this.at, within = false; at < bytes.length; at++) {
      if (bytes[at] > SPACE && !within) count++;
      within = bytes[at] > SPACE;
    }
    return count;
  }

  /** Call before allocating `size` bytes for each of the numbers that a header promises as text. */
  checkWords(count: number, size: number): void {
    if (2 * count - 1 > this.remaining)
      throw cutShort(this.name, `it has no room for ${counted(count, 'more number')}`);
    checkLimit(this.name, 'bytes of numbers', size * count, LIMITS.bytes);
  }

  /** Call before allocating for what a header promises. */
  checkRoom(length: number): void {
    if (length <= this.remaining) return;
    throw cutShort(this.name, `it lacks at least ${counted(length - this.remaining, 'byte')}`);
  }

  take(length: number): Uint8Array {
    this.checkRoom(length);
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  scalar(type: StoredType, littleEndian: boolean): number {
    const size = bytesPer(type);
    this.checkRoom(size);
    this.at += size;
    return GETTERS[type](this.view, this.at - size, littleEndian);
  }

  array(type: StoredType, count: number, littleEndian: boolean): NumberArray {
    return decodeNumbers(this.take(count * bytesPer(type)), type, littleEndian);
  }

  private textFrom(start: number): string {
    checkLimit(this.name, 'bytes in one line', this.at - start, LIMITS.headerBytes);
    return textBetween(this.bytes, start, this.at);
  }
}

/** A scanner over a whole file that begins with text, in whichever encoding. */
export async function scanText(content: Content): Promise<Scanner> {
  return new Scanner(content.name, await readAll(await asUtf8(content)));
}
