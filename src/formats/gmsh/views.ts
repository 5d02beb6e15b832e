import { fileError } from '../../data/errors.ts';
import type { Field } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { isCount } from '../bytes/numbers.ts';
import { quote } from '../text.ts';
import type { Values } from './values.ts';

/** The nodes or the elements. */
export interface Carriers {
  readonly on: Field['on'];
  readonly count: number;
  indexOf(tag: number): number;
}

const MOST_COMPONENTS = 81;

/** Collects `$NodeData` and `$ElementData`. Each step of a view is a field, with NaN where it has no value. */
export class Views {
  private readonly byKey = new Map<string, Field>();
  private readonly names = new Set<string>();
  private bytes = 0;

  get fields(): Field[] {
    return [...this.byKey.values()];
  }

  read(values: Values, { on, count, indexOf }: Carriers): void {
    const { scanner } = values;
    const lines = (): string[] => {
      const length = values.lineCount();
      scanner.checkRoom(length);
      return Array.from({ length }, () => scanner.line());
    };
    const [[title = 'data'], , integers] = [lines(), lines(), lines()];
    const name = title.replace(/^"|"$/g, '') || 'data';
    const [step, components, rows] = integers.map(Number);
    if (![step, components, rows].every(isCount) || components === 0 || components > MOST_COMPONENTS) {
      throw fileError(scanner.name, `its view ${quote(name)} lacks its step, its components or its count`);
    }

    // Each partition of a mesh has a section of its own.
    const key = `${on} ${step} ${components} ${name}`;
    let field = this.byKey.get(key);
    if (!field) {
      this.bytes += 8 * count * components;
      checkLimit(scanner.name, 'bytes of fields', this.bytes, LIMITS.bytes);
      const later = this.names.has(on + name);
      field = {
        name: later ? `${name} (step ${step})` : name,
        on,
        components,
        values: new Float64Array(count * components).fill(NaN),
      };
      this.byKey.set(key, field);
      this.names.add(on + name);
    }
    for (let left = rows; left > 0; left--) {
      const tag = values.int();
      const index = indexOf(tag);
      if (index < 0) throw fileError(scanner.name, `the index ${tag} in its view ${quote(name)} is out of range`);
      for (let at = 0; at < components; at++) field.values[index * components + at] = values.real();
    }
  }
}
