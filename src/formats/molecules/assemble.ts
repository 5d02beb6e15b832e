import { AtomicNumbers } from 'molstar/lib/mol-model/structure/model/properties/atomic/measures.js';
import { fileError } from '../../data/errors.ts';
import type { Field } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Molecule, SecondaryStructure } from '../../data/molecule.ts';

/** A residue as files name it. */
export interface Place {
  readonly chain: string;
  readonly number: number;
  readonly insertion: string;
}

export interface Atom extends Place {
  readonly name: string;
  readonly residue: string;
  /** Empty where the file has none, as is `conformation`. */
  readonly element: string;
  readonly conformation: string;
  readonly position: readonly number[];
  /** One for each of the molecule's two fields. */
  readonly values: readonly number[];
}

/** A helix, or a strand of a sheet. */
export interface Stretch {
  readonly structure: SecondaryStructure;
  readonly first: Place;
  readonly last: Place;
}

/** In ångströms: a tenth of a metre. */
const FARTHEST = 1e9;
/** CHARMM's names. */
const IONS: ReadonlyMap<string, string> = new Map(Object.entries({ SOD: 'NA', CLA: 'CL', POT: 'K', CAL: 'CA' }));
/** No atom of C, N, O or H is given a name that begins so. */
const TWO_LETTERS = /^(CL|BR|FE|ZN|MG|MN|SE|CU)/;

/** Gathers atoms, in the order of their file, into a molecule. */
export class Assembly {
  private readonly file: string;
  private readonly positions: number[] = [];
  private readonly values: number[][] = [[], []];
  private readonly elements: string[] = [];
  private readonly atomNames: string[] = [];
  private readonly alternate: number[] = [];
  private readonly residues: (Place & { name: string; first: number; end: number })[] = [];
  private conformation = '';

  constructor(file: string) {
    this.file = file;
  }

  get count(): number {
    return this.elements.length;
  }

  add(atom: Atom): void {
    const { chain, number, insertion, conformation } = atom;
    const at = this.count;
    checkLimit(this.file, 'atoms', at + 1, LIMITS.atoms);
    if (!atom.position.every((coordinate) => Math.abs(coordinate) < FARTHEST)) {
      throw fileError(this.file, `atom ${at + 1} has no usable coordinates`);
    }
    const [name, residue] = [atom.name.toUpperCase(), atom.residue.toUpperCase()];
    const last = this.residues.at(-1);
    const inPlace = last?.number === number && last.chain === chain && last.insertion === insertion;
    // Conformations of one place may be different residues.
    if (inPlace && (last.name === residue || conformation)) last.end++;
    else {
      this.residues.push({ name: residue, chain, number, insertion, first: at, end: at + 1 });
      this.conformation = '';
    }
    this.conformation ||= conformation;
    this.alternate.push(Number(conformation !== '' && conformation !== this.conformation));
    this.positions.push(...atom.position);
    this.atomNames.push(name);
    this.elements.push(elementOf(atom.element.toUpperCase(), name, residue));
    for (const [field, value] of atom.values.entries()) this.values[field].push(value);
  }

  finish(fieldNames: readonly string[], stretches: readonly Stretch[], bonds: readonly number[] = []): Molecule {
    if (!this.count) throw fileError(this.file, 'has no atoms');
    const fields = fieldNames.map(
      (name, at): Field => ({ name, on: 'points', components: 1, values: Float64Array.from(this.values[at]) }),
    );
    return {
      kind: 'molecule',
      positions: Float64Array.from(this.positions),
      fields: fields.filter(({ values }) => values.some(Number.isFinite)),
      elements: this.elements,
      atomNames: this.atomNames,
      alternate: Uint8Array.from(this.alternate),
      residues: this.residues,
      structure: this.structureOf(stretches),
      bonds: Uint32Array.from(bonds),
    };
  }

  private structureOf(stretches: readonly Stretch[]): SecondaryStructure[] | undefined {
    const keyOf = ({ chain, number, insertion }: Place): string => `${chain} ${number} ${insertion}`;
    const indices = new Map(this.residues.map((residue, index) => [keyOf(residue), index]));
    const starts = new Map<number | undefined, { structure: SecondaryStructure; last: number }>();
    for (const { structure, first, last } of stretches) {
      const [from, to = -1] = [indices.get(keyOf(first)), indices.get(keyOf(last))];
      if (from !== undefined && to > (starts.get(from)?.last ?? -1)) starts.set(from, { structure, last: to });
    }
    if (!starts.size) return undefined;
    let open = { structure: 'coil' as SecondaryStructure, last: -1 };
    return this.residues.map((_, index) => {
      const next = starts.get(index);
      if (next && next.last > open.last) open = next;
      return index <= open.last ? open.structure : 'coil';
    });
  }
}

/** `CA` is a carbon in a protein, and calcium only as a residue by itself. */
function elementOf(stated: string, name: string, residue: string): string {
  if (Object.hasOwn(AtomicNumbers, stated)) return stated;
  const [letters, residueLetters] = [name, residue].map((text) => text.replace(/[^A-Z]/g, ''));
  const ion = letters === residueLetters ? (IONS.get(letters) ?? letters) : '';
  if (Object.hasOwn(AtomicNumbers, ion)) return ion;
  return TWO_LETTERS.exec(letters)?.[0] ?? letters.slice(0, 1);
}
