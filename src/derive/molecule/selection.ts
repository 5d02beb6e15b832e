import type { Molecule, Residue } from '../../data/molecule.ts';

type Kind = 'polymer' | 'ligand' | 'water';

export interface Selection {
  readonly kinds?: readonly Kind[];
  readonly chains?: readonly string[];
  readonly residues?: readonly (string | number | readonly [number, number])[];
  readonly hydrogens: boolean;
}

const WATER = /^(HOH|DOD|WAT|H2O|SOL|TIP[345]?|SPCE?|T[345]P)$/;

/** For each residue, whether it is drawn. */
export function selectResidues({ residues }: Molecule, polymer: Uint8Array, selection: Selection): boolean[] {
  const { chains, residues: wanted } = selection;
  const isWanted = ({ name, number }: Residue): boolean =>
    wanted?.some((one) => {
      if (typeof one === 'object') return number >= one[0] && number <= one[1];
      return one === number || String(one).toUpperCase() === name;
    }) ?? true;
  const among = (kinds: readonly Kind[]): boolean[] =>
    residues.map((residue, at) => {
      const kind = polymer[at] ? 'polymer' : WATER.test(residue.name) ? 'water' : 'ligand';
      return kinds.includes(kind) && (chains?.includes(residue.chain) ?? true) && isWanted(residue);
    });
  const chosen = among(selection.kinds ?? ['polymer', 'ligand']);
  return selection.kinds || chosen.includes(true) ? chosen : among(['water']);
}

export function atomsOf({ elements, alternate }: Molecule, residues: readonly Residue[], hydrogens: boolean): number[] {
  const atoms: number[] = [];
  for (const { first, end } of residues) {
    for (let atom = first; atom < end; atom++) {
      if (!alternate[atom] && (hydrogens || (elements[atom] !== 'H' && elements[atom] !== 'D'))) atoms.push(atom);
    }
  }
  return atoms;
}
