import { fileError, type InterlumeError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { parsePlainDecimal } from '../bytes/decimal.ts';
import { textBetween } from '../text.ts';

const [TAB, LF, CR, SPACE, QUOTE, HASH, SLASH] = [...'\t\n\r "#/'].map((character) => character.charCodeAt(0));

/**
 * A cursor over the rows of a table (RFC 4180). Unlike the libraries for CSV, it makes no string of a cell unless
 * asked, since most of the millions are numbers.
 */
export class Rows {
  /** The line on which the present row begins, from 1. */
  line = 0;
  /** Its cells, without empty ones at its end. */
  length = 0;
  /** With those. */
  width = 0;
  private readonly file: string;
  private readonly bytes: Uint8Array;
  private readonly delimiter: number;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private at = 0;
  private linesPassed = 0;

  constructor(file: string, bytes: Uint8Array, delimiter: string, skippedLines: number) {
    this.file = file;
    this.bytes = bytes;
    this.delimiter = delimiter.charCodeAt(0);
    while (this.linesPassed < skippedLines) this.skipLine();
  }

  /** Moves to the next row that is neither empty nor a comment. */
  next(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      this.line = this.linesPassed + 1;
      this.length = this.width = 0;
      // A spreadsheet's #N/A is no comment.
      const isComment = bytes[this.at] === HASH && bytes[this.at + 2] !== SLASH;
      if (!isComment) while (this.readCell());
      this.skipLine();
      if (this.length > 0) return true;
    }
    return false;
  }

  /** Whether the row is the last, and has no line end. */
  get isUnfinished(): boolean {
    return this.at >= this.bytes.length && this.bytes[this.bytes.length - 1] > CR;
  }

  text(column: number): string {
    if (column >= this.length) return '';
    const [start, end] = [this.starts[column], this.ends[column]];
    checkLimit(this.file, 'bytes in one cell', end - start, LIMITS.headerBytes);
    return textBetween(this.bytes, start, end).trim();
  }

  /** Undefined unless the cell is a number as programs write it. */
  plainNumber(column: number): number | undefined {
    return column < this.length ? parsePlainDecimal(this.bytes, this.starts[column], this.ends[column]) : undefined;
  }

  error(cause: string): InterlumeError {
    return fileError(this.file, `line ${this.line}: ${cause}`);
  }

  /** Tells whether another cell follows. */
  private readCell(): boolean {
    const { bytes, delimiter } = this;
    const spaced = delimiter === SPACE;
    let { at } = this;
    while (bytes[at] === SPACE || (bytes[at] === TAB && delimiter !== TAB)) at++;
    const quoted = bytes[at] === QUOTE;
    const start = quoted ? at + 1 : at;
    if (quoted) at = this.closingQuote(start);
    const closing = at;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === delimiter || byte === LF || byte === CR || (spaced && byte === TAB)) break;
    }
    checkLimit(this.file, 'columns', this.width, LIMITS.channels);
    this.starts[this.width] = start;
    this.ends[this.width] = quoted ? closing : at;
    if (this.ends[this.width++] > start) this.length = this.width;
    const continues = at < bytes.length && bytes[at] !== LF && bytes[at] !== CR;
    this.at = continues ? at + 1 : at;
    return continues;
  }

  private closingQuote(start: number): number {
    const { bytes } = this;
    for (let at = start; at < bytes.length; at++) {
      if (bytes[at] === LF) this.linesPassed++;
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    }
    throw this.error('a quotation mark is never closed');
  }

  private skipLine(): void {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    if (bytes[this.at] === CR) this.at++;
    if (bytes[this.at] === LF) this.at++;
    this.linesPassed++;
  }
}
