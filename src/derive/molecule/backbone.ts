import type { Molecule, Residue } from '../../data/molecule.ts';
import { distanceOf } from './neighbours.ts';

/** A residue of a polymer. */
export interface Link {
  readonly residue: number;
  readonly nucleic: boolean;
  /** The atom that the cartoon runs through. */
  readonly trace: number;
}

/** In ångströms, between the trace atoms of residues that are bonded. */
const LONGEST_STEP = { protein: 4.3, nucleic: 8 };

/** The first atom of that name, or -1. */
export function atomNamed({ atomNames }: Molecule, { first, end }: Residue, name: string): number {
  // Old files have a star for the prime.
  const starred = name.replace("'", '*');
  for (let atom = first; atom < end; atom++) if (atomNames[atom] === name || atomNames[atom] === starred) return atom;
  return -1;
}

/** The unbroken runs of two or more amino acids or nucleotides, told by their atoms, so that modified ones count. */
export function backbonesOf(molecule: Molecule): Link[][] {
  const { residues } = molecule;
  const runs: Link[][] = [];
  for (let residue = 0; residue < residues.length; residue++) {
    const link = linkOf(molecule, residue);
    if (!link) continue;
    const last = runs.at(-1)?.at(-1);
    const joins =
      last?.nucleic === link.nucleic &&
      residues[last.residue].chain === residues[residue].chain &&
      distanceOf(molecule, last.trace, link.trace) < LONGEST_STEP[link.nucleic ? 'nucleic' : 'protein'];
    if (joins) runs[runs.length - 1].push(link);
    else runs.push([link]);
  }
  return runs.filter((run) => run.length > 1);
}

/** Coarse models have only the alpha carbon or the phosphorus. */
function linkOf(molecule: Molecule, residue: number): Link | undefined {
  const own = molecule.residues[residue];
  const named = (name: string): number => atomNamed(molecule, own, name);
  const isCoarse = own.end - own.first <= 2;
  const alpha = named('CA');
  if (molecule.elements[alpha] === 'C' && (isCoarse || named('N') >= 0))
    return { residue, nucleic: false, trace: alpha };
  const trace = isCoarse ? named('P') : named("O3'") >= 0 ? named("C3'") : -1;
  return trace >= 0 ? { residue, nucleic: true, trace } : undefined;
}
