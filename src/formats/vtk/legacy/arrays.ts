import type { NumberArray } from '../../../data/arrays.ts';
import { decodeIndices } from '../../bytes/indices.ts';
import { bytesPer, typesByName, unpackBits } from '../../bytes/numbers.ts';
import type { Scanner } from '../../bytes/scanner.ts';

const TYPES = typesByName({
  int8: 'char, signed_char, vtktypeint8',
  uint8: 'unsigned_char, vtktypeuint8',
  int16: 'short, vtktypeint16',
  uint16: 'unsigned_short, vtktypeuint16',
  int32: 'int, vtkidtype, vtktypeint32',
  uint32: 'unsigned_int, vtktypeuint32',
  int64: 'long, vtktypeint64',
  uint64: 'unsigned_long, vtktypeuint64',
  float32: 'float, vtktypefloat32',
  float64: 'double, vtktypefloat64',
});

/** Reads the arrays of a legacy file, whatever its dataset: as text, or as big-endian binary between lines of text. */
export class ArrayReader {
  readonly scanner: Scanner;
  readonly binary: boolean;

  constructor(scanner: Scanner, binary: boolean) {
    this.scanner = scanner;
    this.binary = binary;
  }

  /** The scanner is at the end of the line that announces the array. */
  numbers(typeName: string, tuples: number, components = 1): NumberArray {
    const { scanner } = this;
    const type = typeName === 'bit' ? typeName : TYPES.get(typeName);
    if (!type) throw scanner.unexpected(typeName, 'a type of number');
    const count = tuples * components;
    let values: NumberArray;
    if (this.binary) {
      scanner.skipLine();
      values =
        type === 'bit' ? unpackBits(scanner.take(Math.ceil(count / 8)), count) : scanner.array(type, count, false);
    } else values = scanner.typed(type === 'bit' ? 'uint8' : type, count);
    this.skipMetadata(components);
    return values;
  }

  /** As `numbers`, for the indices, offsets and types of cells. */
  indices(typeName: string, count: number): Uint32Array {
    const { scanner } = this;
    const type = TYPES.get(typeName);
    if (!type) throw scanner.unexpected(typeName, 'a type of number');
    if (this.binary) scanner.skipLine();
    const indices = this.binary
      ? decodeIndices(scanner.name, scanner.take(count * bytesPer(type)), type, false, new Uint32Array(count))
      : scanner.indices(count);
    this.skipMetadata(1);
    return indices;
  }

  /** As `numbers`, but passes over an array of strings or variants, and gives undefined for it. */
  anyArray(typeName: string, tuples: number, components: number): NumberArray | undefined {
    if (!/^(string|utf8_string|variant)$/.test(typeName)) return this.numbers(typeName, tuples, components);
    const { scanner } = this;
    scanner.skipLine();
    for (let left = tuples * components; left > 0; left--) {
      scanner.checkRoom(left);
      if (this.binary && typeName !== 'variant') scanner.take(this.stringLength());
      else scanner.skipLine();
    }
    this.skipMetadata(components);
    return undefined;
  }

  /** The top two bits say whether the length takes 8, 4, 2 or 1 bytes. */
  private stringLength(): number {
    const [first] = this.scanner.take(1);
    return this.scanner.take((8 >> (first >> 6)) - 1).reduce((length, byte) => 256 * length + byte, first & 0x3f);
  }

  /** Metadata ends at an empty line, but a component without a name has an empty line too. */
  private skipMetadata(components: number): void {
    const { scanner } = this;
    if (!scanner.skipKeyword('metadata')) return;
    scanner.skipLine();
    for (let line = scanner.line(); line !== ''; line = scanner.line()) {
      if (line.toLowerCase() !== 'component_names') continue;
      for (let left = components; left > 0 && scanner.remaining > 0; left--) scanner.skipLine();
    }
  }
}
