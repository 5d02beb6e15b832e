import type { TypedCells } from '../../data/cells/typed-cells.ts';
import { CELL } from '../../data/cells/types.ts';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { entityKey, type Physicals } from './entities.ts';
import { miscounted, type Nodes, readCounts } from './nodes.ts';
import { ELEMENT_TYPES } from './types.ts';
import type { Values } from './values.ts';

/** Reads `$Elements`. Those that are not drawn become empty cells, so that all keep their places. */
export class Elements {
  readonly tags: Float64Array;
  readonly physical: Int32Array;
  readonly entity: Int32Array;
  /** How many elements there are of each type that cannot be drawn. */
  readonly undrawn = new Map<number, number>();
  private readonly values: Values;
  private readonly nodes: Nodes;
  private readonly types: Uint8Array;
  private readonly offsets: Uint32Array;
  private readonly stated: number[] = [];
  private indices: Uint32Array;
  private filled = 0;
  private lastType = 0;

  constructor(values: Values, nodes: Nodes, physicals: Physicals) {
    this.values = values;
    this.nodes = nodes;
    const { blocks, count } = readCounts(values);
    values.checkRoom(2 * count);
    this.tags = new Float64Array(count);
    this.physical = new Int32Array(count);
    this.entity = new Int32Array(count);
    this.types = new Uint8Array(count);
    this.offsets = new Uint32Array(count + 1);
    this.indices = new Uint32Array(4 * count);
    if (values.version === 4) for (let left = blocks; left > 0; left--) this.readBlock(physicals);
    else while (this.filled < count) this.readOldBlock();
    if (this.filled < count) throw miscounted(values, count, 'element');
  }

  get cells(): TypedCells {
    const { types, offsets, indices } = this;
    const length = offsets[types.length];
    return { types, offsets, indices: length === indices.length ? indices : indices.slice(0, length) };
  }

  private readBlock(physicals: Physicals): void {
    const { values } = this;
    const [dimension, entity, type] = values.ints(3);
    const physical = physicals.get(entityKey(dimension, entity)) ?? 0;
    for (let left = values.size(); left > 0; left--) this.readNodes(values.size(), type, physical, entity);
  }

  /** In text, each element is a block of its own. */
  private readOldBlock(): void {
    const { values } = this;
    const first = values.size();
    const second = values.size();
    const tagCount = values.size();
    for (let left = values.binary ? second : 1; left > 0; left--) {
      const tag = values.binary ? values.size() : first;
      const physical = tagCount > 0 ? values.int() : 0;
      const entity = tagCount > 1 ? values.int() : 0;
      if (tagCount > 2) values.ints(tagCount - 2);
      this.readNodes(tag, values.binary ? first : second, physical, entity);
    }
  }

  private readNodes(tag: number, number: number, physical: number, entity: number): void {
    const { values, offsets, stated, types } = this;
    const { name } = values.scanner;
    const cell = this.filled++;
    if (cell === types.length) throw miscounted(values, cell, 'element');
    this.tags[cell] = tag;
    this.physical[cell] = physical;
    this.entity[cell] = entity;
    const start = offsets[cell];
    offsets[cell + 1] = start;

    const type = ELEMENT_TYPES.get(number);
    if (type) for (let at = 0; at < type.order.length; at++) stated[at] = values.size();
    else if (values.binary) throw fileError(name, `has elements of type ${number}, which is not read`);
    else values.scanner.skipLine();
    if (!type || type.cell === CELL.empty) {
      this.undrawn.set(number, (this.undrawn.get(number) ?? 0) + 1);
      return;
    }

    const { order } = type;
    if (start + order.length > this.indices.length) this.grow();
    // Version 2 repeats an element for each physical group that it is in.
    let repeated = values.version === 2 && start >= order.length && this.lastType === number;
    for (let at = 0; at < order.length; at++) {
      const index = this.nodes.indexOf(stated[order[at]]);
      if (index < 0)
        throw fileError(name, `the index ${stated[order[at]]} in element ${tag} is out of range: it has no such node`);
      this.indices[start + at] = index;
      repeated &&= index === this.indices[start + at - order.length];
    }
    if (repeated) return;
    this.lastType = number;
    types[cell] = type.cell;
    offsets[cell + 1] = start + order.length;
  }

  private grow(): void {
    const length = Math.ceil(1.5 * this.indices.length) + 27;
    checkLimit(this.values.scanner.name, 'bytes of cells', 4 * length, LIMITS.bytes);
    const larger = new Uint32Array(length);
    larger.set(this.indices);
    this.indices = larger;
  }
}
