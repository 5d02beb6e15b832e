import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, checkHolds, cutShort } from '../bytes/content.ts';
import { viewOf } from '../bytes/numbers.ts';
import { Attributes, IS_SEQUENCE } from './attributes.ts';

// The encoding of PS3.5, section 7. dicom-parser is not used: it needs a file whole, and has no limit on nesting.

export const UNDEFINED_LENGTH = 0xffffffff;
export const ITEM = 0xfffee000;
export const SEQUENCE_END = 0xfffee0dd;
const ITEM_END = 0xfffee00d;
/** These have a length of four bytes, after two spare ones. */
const LONG_FORMS = /^(O[BDFLVW]|S[QV]|U[CNRTV])$/;
const FIRST_BYTES = 2 ** 14;

export interface Element {
  readonly tag: number;
  /** The value representation, or nothing in an implicit file. */
  readonly form: string;
  /** Where its header begins, and where its value does. */
  readonly at: number;
  readonly start: number;
  readonly length: number;
}

export interface Parsed {
  readonly attributes: Attributes;
  /** The element that ended the reading, unless the file's end did. */
  readonly last?: Element;
}

/** Reads the elements from `start` up to the first whose tag `ends`, fetching little more than those. */
export async function readElements(
  content: Content,
  start: number,
  littleEndian: boolean,
  ends: (tag: number) => boolean,
): Promise<Parsed> {
  for (let length = FIRST_BYTES; ; ) {
    const bytes = await content.read(0, length);
    try {
      return new Parser(content.name, bytes, start).top(littleEndian, ends, bytes.length < length);
    } catch (error) {
      if (!(error instanceof Shortage)) throw error;
      checkHolds(content, error.needed);
      if (bytes.length < length) throw cutShort(content.name, 'it ends within its header');
      checkLimit(content.name, 'bytes of header', error.needed, LIMITS.headerBytes);
      length = Math.min(Math.max(4 * length, error.needed + FIRST_BYTES), LIMITS.headerBytes);
      if (error.needed === bytes.length) length++;
    }
  }
}

class Shortage {
  readonly needed: number;

  constructor(needed: number) {
    this.needed = needed;
  }
}

interface Syntax {
  readonly littleEndian: boolean;
  readonly explicit: boolean;
}

class Parser {
  private readonly file: string;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private at: number;

  constructor(file: string, bytes: Uint8Array, start: number) {
    [this.file, this.bytes, this.view, this.at] = [file, bytes, viewOf(bytes), start];
  }

  /** `whole` says that the bytes reach the file's end. */
  top(littleEndian: boolean, ends: (tag: number) => boolean, whole: boolean): Parsed {
    // The first element tells whether forms are stated, since some files name the wrong syntax.
    const syntax = { littleEndian, explicit: /^[A-Z]{2}$/.test(this.formAt(this.at)) };
    const attributes = new Attributes(littleEndian);
    while (this.at < this.bytes.length) {
      const element = this.next(syntax);
      if (ends(element.tag)) return { attributes, last: element };
      this.take(element, attributes, syntax, 0);
    }
    if (!whole) throw new Shortage(this.at);
    return { attributes };
  }

  private formAt(at: number): string {
    return String.fromCharCode(this.bytes[at + 4], this.bytes[at + 5]);
  }

  private pass(length: number): void {
    this.at += length;
    if (this.at > this.bytes.length) throw new Shortage(this.at);
  }

  private next({ littleEndian, explicit }: Syntax): Element {
    const { at, view } = this;
    this.pass(8);
    const group = view.getUint16(at, littleEndian);
    const form = explicit && group !== 0xfffe ? this.formAt(at) : '';
    const long = LONG_FORMS.test(form);
    if (long) this.pass(4);
    const length = form && !long ? view.getUint16(at + 6, littleEndian) : view.getUint32(this.at - 4, littleEndian);
    return { tag: group * 0x10000 + view.getUint16(at + 2, littleEndian), form, at, start: this.at, length };
  }

  private take(element: Element, into: Attributes, syntax: Syntax, depth: number): void {
    const { tag, form, start, length } = element;
    if (length === UNDEFINED_LENGTH || IS_SEQUENCE.get(tag)) {
      // A sequence of unknown form is implicit within.
      const items = this.items(element, form === 'UN' ? { littleEndian: true, explicit: false } : syntax, depth + 1);
      if (IS_SEQUENCE.has(tag)) into.values.set(tag, items);
      return;
    }
    this.pass(length);
    if (IS_SEQUENCE.has(tag)) into.values.set(tag, new Uint8Array(this.bytes.subarray(start, this.at)));
  }

  private items(sequence: Element, syntax: Syntax, depth: number): Attributes[] {
    checkLimit(this.file, 'levels of sequences', depth, LIMITS.nesting);
    const items: Attributes[] = [];
    for (const item of this.within(sequence, SEQUENCE_END, syntax)) {
      if (item.tag !== ITEM) throw fileError(this.file, `its header is damaged at byte ${item.at}`);
      if (item.length !== UNDEFINED_LENGTH && !IS_SEQUENCE.has(sequence.tag)) {
        this.pass(item.length);
        continue;
      }
      const attributes = new Attributes(syntax.littleEndian);
      for (const element of this.within(item, ITEM_END, syntax)) this.take(element, attributes, syntax, depth);
      items.push(attributes);
    }
    return items;
  }

  /** The caller passes each element's value before it asks for the next. */
  private *within({ start, length }: Element, delimiter: number, syntax: Syntax): Generator<Element> {
    while (this.at < start + length) {
      const element = this.next(syntax);
      if (element.tag === delimiter) return;
      yield element;
    }
  }
}
