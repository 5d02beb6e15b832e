import { VdwRadius } from 'molstar/lib/mol-model/structure/model/properties/atomic/measures.js';
import type { Geometry, Lines, Mesh } from '../../data/geometry.ts';
import type { Molecule, SecondaryStructure } from '../../data/molecule.ts';
import { add, scale, type Vec3 } from '../../math/vec3.ts';
import { atomNamed, backbonesOf, type Link } from './backbone.ts';
import { bondsAmong } from './bonds.ts';
import { cartoonOf } from './cartoon.ts';
import { type Coloring, painter, type Swatch } from './colors.ts';
import { atomAt } from './neighbours.ts';
import { assignStructure } from './secondary.ts';
import { atomsOf, type Selection, selectResidues } from './selection.ts';

export interface MoleculeOptions {
  readonly style: 'auto' | 'cartoon' | 'sticks' | 'ball-and-stick' | 'spheres';
  readonly colorBy?: Coloring;
  readonly atoms: Selection;
  readonly radius?: number;
}

/** Spheres and sticks are tubes, which are exact at any zoom. Each radius takes a layer. */
export type Part = (Mesh | (Lines & { readonly radius: number })) & Attributes;
type Attributes = Pick<Geometry, 'fields' | 'colors'> & { readonly swatches: readonly Required<Swatch>[] };
type Paint = (atom: number) => Swatch;

/** In ångströms. */
const RADII = { cartoon: 0.28, sticks: 0.22, 'ball-and-stick': 0.14, rung: 0.4 };
/** Of an atom's van der Waals radius. */
const BALL = { bonded: 0.24, alone: 0.5 };
/** A shorter peptide says more as atoms. */
const SHORTEST_CARTOON = 16;

export function moleculeParts(file: string, molecule: Molecule, options: MoleculeOptions): Part[] {
  const { residues } = molecule;
  const { style, colorBy, radius } = options;
  const backbones = backbonesOf(molecule);
  const links = backbones.flat();
  const polymer = new Uint8Array(residues.length);
  for (const { residue } of links) polymer[residue] = 1;
  const residueOf = new Uint32Array(molecule.elements.length);
  for (const [residue, { first, end }] of residues.entries()) residueOf.fill(residue, first, end);
  let known = molecule.structure;
  const structure = (): readonly SecondaryStructure[] => (known ??= assignStructure(file, molecule, backbones));
  const paint = (coloring: Coloring): Paint => painter(molecule, residueOf, polymer, colorBy ?? coloring, structure);

  const chosen = selectResidues(molecule, polymer, options.atoms);
  const hasCartoon = style === 'cartoon' || (style === 'auto' && links.length >= SHORTEST_CARTOON);
  const runs = hasCartoon ? backbones.flatMap((run) => piecesOf(run, chosen)) : [];
  const parts: Part[] = [];
  if (runs.length) {
    const chains = new Set(runs.map(([{ residue }]) => residues[residue].chain));
    const colors = paint(chains.size > 1 ? 'chain' : runs[0][0].nucleic ? 'sequence' : 'structure');
    const { atoms, ...mesh } = cartoonOf(file, molecule, runs, structure(), radius ?? RADII.cartoon);
    parts.push({ kind: 'mesh', ...mesh, ...attributesOf(molecule, atoms, colors) });
    const rungs = runs.flat().flatMap((link) => rungOf(molecule, link));
    parts.push(tubesOf(molecule, rungs, 2, colors, RADII.rung));
  }
  for (const { residue } of runs.flat()) chosen[residue] = false;
  if (style !== 'cartoon') {
    const atoms = atomsOf(
      molecule,
      residues.filter((_, at) => chosen[at]),
      options.atoms.hydrogens,
    );
    parts.push(
      ...atomParts(file, molecule, atoms, style === 'auto' ? 'ball-and-stick' : style, paint('element'), radius),
    );
  }
  return parts.filter(({ positions }) => positions.length).map((part) => ({ ...part, ofMolecule: true }));
}

function atomParts(
  file: string,
  molecule: Molecule,
  atoms: readonly number[],
  style: 'sticks' | 'ball-and-stick' | 'spheres',
  paint: Paint,
  radius: number | undefined,
): Part[] {
  const bonds = style === 'spheres' ? [] : bondsAmong(file, molecule, atoms);
  const bonded = new Set(bonds);
  const balls = new Map<number, number[]>();
  for (const atom of atoms) {
    if (style === 'sticks' && bonded.has(atom)) continue;
    const share = style === 'spheres' ? 1 : BALL[bonded.has(atom) ? 'bonded' : 'alone'];
    const size = share * VdwRadius(molecule.elements[atom] as Parameters<typeof VdwRadius>[0]);
    if (!balls.get(size)?.push(atom)) balls.set(size, [atom]);
  }
  const parts = [...balls].map(([size, own]) => tubesOf(molecule, own, 1, paint, size));
  if (style === 'spheres') return parts;
  // Each half of a bond has the colour of its atom.
  const halves = bonds.flatMap((atom) => [atom, atom]);
  const sticks = tubesOf(molecule, halves, 2, paint, radius ?? RADII[style]);
  for (let at = 0; at < bonds.length; at++) {
    sticks.positions.set(scale(add(atomAt(molecule, bonds[at]), atomAt(molecule, bonds[at ^ 1])), 0.5), 6 * at + 3);
  }
  return [...parts, sticks];
}

/** A line through each `length` of the atoms. */
function tubesOf(molecule: Molecule, atoms: readonly number[], length: number, paint: Paint, radius: number): Part {
  const positions = new Float64Array(3 * atoms.length);
  for (const [at, atom] of atoms.entries()) positions.set(atomAt(molecule, atom), 3 * at);
  const offsets = Uint32Array.from({ length: atoms.length / length + 1 }, (_, line) => line * length);
  return { kind: 'lines', positions, offsets, radius, ...attributesOf(molecule, atoms, paint) };
}

function attributesOf(molecule: Molecule, atoms: ArrayLike<number>, paint: Paint): Attributes {
  const values = new Float32Array(4 * atoms.length).fill(1);
  const named = new Map<string, Vec3>();
  for (let at = 0; at < atoms.length; at++) {
    const { label, color } = paint(atoms[at]);
    values.set(color, 4 * at);
    if (label) named.set(label, color);
  }
  const fields = molecule.fields.map((field) => ({
    ...field,
    values: Float32Array.from(atoms, (atom) => field.values[atom]),
  }));
  return { fields, colors: { on: 'points', values }, swatches: [...named].map(([label, color]) => ({ label, color })) };
}

/** From the backbone to the nitrogen in the middle of a base pair, which is N1 of a purine and N3 of a pyrimidine. */
function rungOf(molecule: Molecule, { residue, nucleic, trace }: Link): number[] {
  const named = (name: string): number => atomNamed(molecule, molecule.residues[residue], name);
  const tip = nucleic ? named(named('N9') >= 0 ? 'N1' : 'N3') : -1;
  return tip < 0 ? [] : [trace, tip];
}

function piecesOf(run: readonly Link[], chosen: readonly boolean[]): Link[][] {
  const pieces: Link[][] = [[]];
  for (const link of run) {
    if (chosen[link.residue]) pieces[pieces.length - 1].push(link);
    else pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 1);
}
