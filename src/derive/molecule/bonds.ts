import {
  getElementIdx,
  getElementThreshold,
  getPairingThreshold,
  isHydrogen,
  MetalsSet,
} from 'molstar/lib/mol-model/structure/structure/unit/bonds/common.js';
import type { Molecule } from '../../data/molecule.ts';
import { forEachPair } from './neighbours.ts';

/** In ångströms. No threshold is longer. */
const LONGEST = 2.8;

/** Pairs among `atoms`: those that the file states, and those that lie close enough for their elements. */
export function bondsAmong(file: string, molecule: Molecule, atoms: readonly number[]): number[] {
  const count = molecule.elements.length;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const shown = new Uint8Array(count);
  for (const atom of atoms) shown[atom] = 1;
  const stated = new Set<number>();
  for (let at = 0; at < molecule.bonds.length; at += 2) {
    const [a, b] = molecule.bonds.subarray(at, at + 2);
    if (shown[a] && shown[b]) stated.add(keyOf(a, b));
  }
  const bonds = [...stated].flatMap((key) => [Math.floor(key / count), key % count]);
  const elements = atoms.map((atom) => getElementIdx(molecule.elements[atom] as Parameters<typeof getElementIdx>[0]));
  const thresholds = elements.map(getElementThreshold);
  forEachPair(file, molecule, atoms, LONGEST, (a, b, distance) => {
    // An ion is not tied to the waters around it, unless the file says so.
    const [first, second] = [elements[a], elements[b]];
    if ((isHydrogen(first) && isHydrogen(second)) || MetalsSet.has(first) || MetalsSet.has(second)) return;
    const bonded = distance <= getPairingThreshold(first, second, thresholds[a], thresholds[b]);
    if (bonded && !stated.has(keyOf(atoms[a], atoms[b]))) bonds.push(atoms[a], atoms[b]);
  });
  return bonds;
}
