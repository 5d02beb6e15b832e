import type { Geometry } from './geometry.ts';

export type SecondaryStructure = 'helix' | 'sheet' | 'coil';

export interface Residue {
  readonly name: string;
  readonly chain: string;
  readonly number: number;
  /** Its atoms run from `first` up to `end`, which they do not include. */
  readonly first: number;
  readonly end: number;
}

/** The atoms of one model, in ångströms. As far as the file has them, they have the fields `bFactor`, `occupancy`, `charge` and `radius`. */
export interface Molecule extends Geometry {
  readonly kind: 'molecule';
  /** Symbols in capitals, such as `FE`. */
  readonly elements: readonly string[];
  readonly atomNames: readonly string[];
  /** 1 for an atom of a second or later conformation of its residue. */
  readonly alternate: Uint8Array;
  readonly residues: readonly Residue[];
  /** Of each residue, where the file states any. */
  readonly structure?: readonly SecondaryStructure[];
  /** Pairs of atoms that the file says are bonded. Most bonds are left to follow from distances. */
  readonly bonds: Uint32Array;
}
