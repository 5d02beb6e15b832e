import type { Lines, Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { type Scanner, scanText } from '../bytes/scanner.ts';
import { assemble } from '../geometry/assemble.ts';
import { colorsOf, fullScaleOf } from '../geometry/attributes.ts';
import { CellList, type CellSet, checkIndices } from '../geometry/cells.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';
import { withNormals } from './normals.ts';

/** Stands for a normal that a corner lacks, and a channel that a vertex lacks. */
const ABSENT = NaN;

/** Wavefront OBJ. */
export async function readObj(input: Input): Promise<Mesh | Lines> {
  const parser = new ObjParser(await scanText(input.content));
  const set = parser.parse();
  if (parser.freeForms > 0) warnAbout(input, `left out ${counted(parser.freeForms, 'free-form element')}`);
  return assemble(input, set);
}

class ObjParser {
  freeForms = 0;
  private comment = '';
  private readonly scanner: Scanner;
  private readonly positions: GrowingArray;
  private readonly colors: GrowingArray;
  private readonly normals: GrowingArray;
  /** One for each corner of each face. */
  private readonly normalIndices: GrowingArray;
  private readonly cells: Record<'polygon' | 'line' | 'vertex', CellList>;

  constructor(scanner: Scanner) {
    const { name } = scanner;
    this.scanner = scanner;
    [this.positions, this.colors, this.normals, this.normalIndices] = [0, 1, 2, 3].map(
      () => new GrowingArray(Float64Array, name),
    );
    this.cells = { polygon: new CellList(name), line: new CellList(name), vertex: new CellList(name) };
  }

  parse(): CellSet {
    const { scanner } = this;
    while (!scanner.atEnd()) {
      if (scanner.skip('#')) {
        if (this.positions.length === 0) this.comment += `${scanner.line()}\n`;
        else scanner.skipLine();
        continue;
      }
      const keyword = scanner.keyword();
      if (keyword === 'v') this.readVertex();
      else if (keyword === 'vn') this.readTriple(this.normals);
      else if (keyword === 'f') this.readCell('polygon');
      else if (keyword === 'l') this.readCell('line');
      else if (keyword === 'p') this.readCell('vertex');
      else if (keyword === 'curv' || keyword === 'surf') this.freeForms++;
      scanner.skipLine();
    }
    return this.toCellSet();
  }

  /** Whether the statement goes on, which it does past a backslash, and does not past `#`. */
  private hasMore(): boolean {
    const { scanner } = this;
    while (!scanner.atLineEnd()) {
      if (!scanner.skip('\\')) return !scanner.skip('#');
      scanner.skipLine();
    }
    return false;
  }

  private readTriple(list: GrowingArray): void {
    for (let axis = 0; axis < 3; axis++) {
      if (!this.hasMore()) throw this.scanner.error('a vertex or normal has fewer than three coordinates');
      list.push(this.scanner.number());
    }
  }

  /** One further number is a weight, which only curves use. Three or four are a colour. */
  private readVertex(): void {
    this.readTriple(this.positions);
    const extras: number[] = [];
    while (extras.length < 4 && this.hasMore()) extras.push(this.scanner.number());
    if (extras.length < 3) return;
    while (this.colors.length < 4 * (this.positions.length / 3 - 1)) this.colors.push(ABSENT);
    for (let channel = 0; channel < 4; channel++) this.colors.push(extras[channel] ?? ABSENT);
  }

  /** A corner is `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  private readCell(shape: keyof ObjParser['cells']): void {
    const { scanner } = this;
    while (this.hasMore()) {
      this.cells[shape].indices.push(this.readIndex(this.positions));
      if (scanner.skip('/') && scanner.atNumber()) scanner.number();
      const normal = scanner.skip('/') && scanner.atNumber() ? this.readIndex(this.normals) : ABSENT;
      if (shape === 'polygon') this.normalIndices.push(normal);
    }
    this.cells[shape].endCell();
  }

  /** Indices count from 1, or back from the latest of the triples. */
  private readIndex(triples: GrowingArray): number {
    const index = this.scanner.number();
    if (index >= 0) return index - 1;
    if (index + triples.length / 3 >= 0) return index + triples.length / 3;
    throw this.scanner.error(`the index ${index} is out of range`);
  }

  private toCellSet(): CellSet {
    const { name } = this.scanner;
    const positions = this.positions.toArray();
    const points = positions.length / 3;
    const groups = (['polygon', 'line', 'vertex'] as const).map((shape) => this.cells[shape].toCells(shape));
    for (const { indices } of groups) checkIndices(name, indices, points, 'point', 1);

    // Whatever a colour lacks is full: white, and opaque.
    const stated = this.colors.toArray();
    const fullScale = fullScaleOf(stated);
    const values = new Float64Array(stated.length > 0 ? 4 * points : 0).map((_, at) =>
      stated[at] >= 0 ? stated[at] : fullScale,
    );
    const colors = values.length > 0 ? colorsOf({ on: 'points', components: 4, values }, fullScale) : undefined;
    const set: CellSet = { positions, groups, colors, comment: this.comment };

    const normalIndices = this.normalIndices.toArray();
    if (this.normals.length === 0 || normalIndices.length === 0 || normalIndices.includes(ABSENT)) return set;
    checkIndices(name, normalIndices, this.normals.length / 3, 'normal', 1);
    return withNormals(set, this.normals.toArray(), normalIndices);
  }
}
