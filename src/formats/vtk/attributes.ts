import { finiteRange, type NumberArray } from '../../data/arrays.ts';
import type { Colors, Field } from '../../data/geometry.ts';
import { colorsOf, gather } from '../geometry/attributes.ts';
import { percentDecoded, quote } from '../text.ts';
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
  private readonly arrays: ArrayReader;
  private readonly all: Field[] = [];
  /** As in VTK, the first scalars of a section are its active ones. */
  private readonly active: Partial<Record<Field['on'], { field: Field; table: string }>> = {};
  private readonly colorsOn: Partial<Record<Field['on'], Colors>> = {};

  constructor(arrays: ArrayReader) {
    this.arrays = arrays;
  }

  /** The active scalars come first. */
  get fields(): Field[] {
    const first = [this.active.points, this.active.elements].flatMap((scalars) => scalars?.field ?? []);
    return [...first, ...this.all.filter((field) => !first.includes(field))];
  }

  get colors(): Colors | undefined {
    return this.colorsOn.points ?? this.colorsOn.elements;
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
    if (field) this.all.push(field);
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
  private readColors(on: Field['on'], count: number, components: number): Colors {
    const values = this.arrays.numbers('unsigned_char', count, components);
    return colorsOf({ on, components, values }, this.arrays.binary ? 255 : 1);
  }

  private readColorScalars({ on, count }: Section): void {
    const [name, components] = [this.readName(), this.readWidth()];
    if (components > 4) throw this.arrays.scanner.error(`the colours ${quote(name)} have ${components} channels`);
    const colors = this.readColors(on, count, components);
    this.colorsOn[on] ??= colors;
    this.all.push({ name, components: 4, ...colors });
  }

  /** A table that the active scalars name is spread over their range, and gives the colours. */
  private readLookupTable({ on }: Section): void {
    const [name, size] = [this.readName(), this.arrays.scanner.count()];
    const table = this.readColors(on, size, 4);
    const scalars = this.active[on];
    if (scalars?.table !== name || scalars.field.components !== 1 || size === 0 || this.colorsOn[on]) return;
    const [low, high] = finiteRange(scalars.field.values) ?? [0, 0];
    const rows = Uint32Array.from(scalars.field.values, (value) =>
      Math.min(size - 1, (size * (value - low)) / (high - low)),
    );
    this.colorsOn[on] = { on, values: gather(table.values, 4, rows) };
  }
}
