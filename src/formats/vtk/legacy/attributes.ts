import { finiteRange, type NumberArray } from '../../../data/arrays.ts';
import type { Colors, Field } from '../../../data/geometry.ts';
import { colorsOf, gather } from '../../geometry/attributes.ts';
import { percentDecoded, quote } from '../../text.ts';
import type { ArrayReader } from './arrays.ts';

/** What follows `POINT_DATA` or `CELL_DATA`. */
export interface Section {
  readonly on: Field['on'];
  readonly count: number;
}

/** Attributes that are announced by a name and a type, with their numbers of components. */
const FIXED_WIDTHS: ReadonlyMap<string, number> = new Map([
  ['vectors', 3],
  ['normals', 3],
  ['tensors', 9],
  ['tensors6', 6],
  ['global_ids', 1],
  ['pedigree_ids', 1],
  ['edge_flags', 1],
]);

/** Collects the point and cell data of a legacy file. */
export class Attributes {
  normals?: NumberArray;
  /** The names of arrays that are no fields: they hold text, or have a length of their own. */
  readonly leftOut: string[] = [];
  readonly fields: Field[] = [];
  private readonly arrays: ArrayReader;
  /** As in VTK, the first scalars of a section are its active ones. */
  private readonly active: Partial<Record<Field['on'], { field: Field; table: string }>> = {};
  /** The bytes of the colours. They are not made into colours unless asked for, since a volume has no use for them. */
  private readonly colorFields: Partial<Record<Field['on'], Omit<Field, 'name'>>> = {};

  constructor(arrays: ArrayReader) {
    this.arrays = arrays;
  }

  get scalars(): Field[] {
    return [this.active.points, this.active.elements].flatMap((scalars) => scalars?.field ?? []);
  }

  get colors(): Colors | undefined {
    const bytes = this.colorFields.points ?? this.colorFields.elements;
    return bytes && colorsOf(bytes, 255);
  }

  /** Reads the attribute that `keyword` begins. */
  read(keyword: string, section: Section): void {
    const { scanner } = this.arrays;
    const width = FIXED_WIDTHS.get(keyword);
    if (keyword === 'scalars') this.readScalars(section);
    else if (keyword === 'color_scalars') this.readColorScalars(section);
    else if (keyword === 'lookup_table') this.readLookupTable(section);
    else if (keyword === 'texture_coordinates') {
      const [name, components] = [this.readName(), this.readWidth()];
      this.readField(section, name, scanner.keyword(), components);
    } else if (width) {
      const field = this.readField(section, this.readName(), scanner.keyword(), width);
      if (keyword === 'normals' && section.on === 'points') this.normals ??= field?.values;
    } else throw scanner.unexpected(keyword, 'an attribute');
  }

  /** Reads what follows `FIELD`. Outside a section, its arrays describe the file as a whole, and are passed over. */
  readFieldData(section: Section | undefined): void {
    const { scanner } = this.arrays;
    scanner.word();
    for (let left = scanner.count(); left > 0; left--) {
      const name = this.readName();
      if (name === 'NULL_ARRAY') continue;
      const [components, tuples, type] = [this.readWidth(), scanner.count(), scanner.keyword()];
      if (tuples === section?.count) this.readField(section, name, type, components);
      else {
        this.arrays.anyArray(type, tuples, components);
        if (section) this.leftOut.push(name);
      }
    }
  }

  private readName(): string {
    return percentDecoded(this.arrays.scanner.word());
  }

  private readWidth(): number {
    const width = this.arrays.scanner.count();
    if (width === 0) throw this.arrays.scanner.error('an array has no components');
    return width;
  }

  private readField({ on, count }: Section, name: string, type: string, components: number): Field | undefined {
    const values = this.arrays.anyArray(type, count, components);
    const field = values && { name, on, components, values };
    if (field) this.fields.push(field);
    else this.leftOut.push(name);
    return field;
  }

  private readScalars(section: Section): void {
    const { scanner } = this.arrays;
    const [name, type] = [this.readName(), scanner.keyword()];
    const components = scanner.atLineEnd() ? 1 : this.readWidth();
    const table = scanner.skipKeyword('lookup_table') ? this.readName() : '';
    const field = this.readField(section, name, type, components);
    if (field) this.active[section.on] ??= { field, table };
  }

  /** Colours are bytes in a binary file, and fractions in text. */
  private readBytes(count: number, components: number): NumberArray {
    const values = this.arrays.numbers('unsigned_char', count, components);
    return this.arrays.binary
      ? values
      : Uint8Array.from(values, (part) => Math.min(255, Math.max(0, 255 * part + 0.5)));
  }

  /** VTK writes any scalars of one byte in this way, so they are a field too. */
  private readColorScalars({ on, count }: Section): void {
    const [name, components] = [this.readName(), this.readWidth()];
    if (components > 4) throw this.arrays.scanner.error(`the colours ${quote(name)} have ${components} channels`);
    const field = { name, on, components, values: this.readBytes(count, components) };
    this.fields.push(field);
    this.active[on] ??= { field, table: '' };
    this.colorFields[on] ??= field;
  }

  /** A table that the active scalars name is spread over their range, and gives the colours. */
  private readLookupTable({ on }: Section): void {
    const [name, size] = [this.readName(), this.arrays.scanner.count()];
    const table = this.readBytes(size, 4);
    const scalars = this.active[on];
    if (scalars?.table !== name || scalars.field.components !== 1 || size === 0 || this.colorFields[on]) return;
    const [low, high] = finiteRange(scalars.field.values) ?? [0, 0];
    const rows = Uint32Array.from(scalars.field.values, (value) =>
      Math.min(size - 1, (size * (value - low)) / (high - low)),
    );
    this.colorFields[on] = { on, components: 4, values: gather(table, 4, rows) };
  }
}
