import type { Molecule, SecondaryStructure } from '../../data/molecule.ts';
import { add, length, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import { atomNamed, type Link } from './backbone.ts';
import { atomAt, distanceOf, forEachPair } from './neighbours.ts';

/** Kabsch and Sander 1983: the factor of a hydrogen bond's energy in kcal·Å/mol, and the most that it may be. */
const COULOMB = 0.42 * 0.2 * 332;
const WEAKEST_BOND = -0.5;
const FARTHEST_PARTNERS = 9;
/** Zhang and Skolnick 2005: the distances to the alpha carbons two, three and four further on. */
const PATTERNS = [
  { structure: 'helix', distances: [5.45, 5.18, 6.37], slack: 2.1 },
  { structure: 'sheet', distances: [6.1, 10.4, 13], slack: 1.42 },
] as const;

interface Peptide {
  readonly link: Link;
  readonly run: number;
  readonly n?: Vec3;
  readonly c?: Vec3;
  readonly o?: Vec3;
}

/** For each residue: from hydrogen bonds as in DSSP, or where there are only alpha carbons, from their distances. */
export function assignStructure(file: string, molecule: Molecule, runs: readonly Link[][]): SecondaryStructure[] {
  const structure = molecule.residues.map((): SecondaryStructure => 'coil');
  const peptides = runs.flatMap((links, run) =>
    links[0].nucleic ? [] : links.map((link) => peptideOf(molecule, link, run)),
  );
  const mark = (first: number, last: number, kind: SecondaryStructure): void => {
    for (let at = first; at <= last; at++) structure[peptides[at].link.residue] = kind;
  };
  const unbroken = (first: number, last: number): boolean =>
    last < peptides.length && peptides[first]?.run === peptides[last].run;

  const { bond, pairs } = hydrogenBonds(file, molecule, peptides, unbroken);
  const helices = (turn: number): void => {
    for (let i = 1; i < peptides.length; i++) {
      if (unbroken(i - 1, i + turn) && bond(i - 1, i - 1 + turn) && bond(i, i + turn)) mark(i, i + turn - 1, 'helix');
    }
  };
  const bridge = (i: number, j: number, way: number): boolean =>
    unbroken(i - 1, i + 1) &&
    unbroken(j - 1, j + 1) &&
    (way > 0
      ? (bond(i - 1, j) && bond(j, i + 1)) || (bond(j - 1, i) && bond(i, j + 1))
      : (bond(i, j) && bond(j, i)) || (bond(i - 1, j + 1) && bond(j - 1, i + 1)));

  // The later mark wins.
  helices(3);
  helices(5);
  for (const [i, j] of pairs) {
    for (const way of [1, -1].filter((either) => bridge(i, j, either))) {
      // A bulge leaves out up to one residue on one strand, and four on the other.
      for (let di = 1; di <= 5; di++) {
        for (let dj = 1; dj <= (di <= 2 ? 5 : 2); dj++) {
          const [low, high] = way > 0 ? [j, j + dj] : [j - dj, j];
          if (i + di >= low || !bridge(i + di, j + way * dj, way) || !unbroken(i, i + di) || !unbroken(low, high))
            continue;
          mark(i, i + di, 'sheet');
          mark(low, high, 'sheet');
        }
      }
    }
  }
  helices(4);

  for (let i = 0; i < peptides.length; i++) {
    if (!peptides[i].o && unbroken(i - 2, i + 2)) mark(i, i, byDistances(molecule, peptides.slice(i - 2, i + 3)));
  }
  return structure;
}

/** By places among the peptides. `pairs` lie near enough to form a bridge, and not next to each other on one run. */
function hydrogenBonds(
  file: string,
  molecule: Molecule,
  peptides: readonly Peptide[],
  unbroken: (first: number, last: number) => boolean,
): { bond(acceptor: number, donor: number): boolean; pairs: [number, number][] } {
  const traces = peptides.map(({ link }) => link.trace);
  const keyOf = (acceptor: number, donor: number): number => acceptor * peptides.length + donor;
  const bonds = new Set<number>();
  function tryBond(acceptor: number, donor: number): void {
    const isProline = molecule.residues[peptides[donor].link.residue].name === 'PRO';
    if (isProline || donor === acceptor + 1 || !unbroken(donor - 1, donor)) return;
    const energy = energyOf(peptides[acceptor], peptides[donor], peptides[donor - 1]);
    if (energy < WEAKEST_BOND) bonds.add(keyOf(acceptor, donor));
  }
  const pairs: [number, number][] = [];
  forEachPair(file, molecule, traces, FARTHEST_PARTNERS, (i, j) => {
    if (j - i > 2 || !unbroken(i, j)) pairs.push([i, j]);
    tryBond(i, j);
    tryBond(j, i);
  });
  return { bond: (acceptor, donor) => bonds.has(keyOf(acceptor, donor)), pairs };
}

/** Of the middle one of five peptides in a row. */
function byDistances(molecule: Molecule, five: readonly Peptide[]): SecondaryStructure {
  const distance = (from: number, to: number): number =>
    distanceOf(molecule, five[from].link.trace, five[to].link.trace);
  const fits = ({ distances, slack }: (typeof PATTERNS)[number]): boolean =>
    distances.every((wanted, at) => {
      const gap = at + 2;
      return five.slice(gap).every((_, from) => Math.abs(distance(from, from + gap) - wanted) < slack);
    });
  return PATTERNS.find(fits)?.structure ?? 'coil';
}

function peptideOf(molecule: Molecule, link: Link, run: number): Peptide {
  const [n, c, o] = ['N', 'C', 'O'].map((name) => {
    const atom = atomNamed(molecule, molecule.residues[link.residue], name);
    return atom < 0 ? undefined : atomAt(molecule, atom);
  });
  return { link, run, n, c, o };
}

/** The hydrogen lies 1 Å from its nitrogen, opposite the oxygen of the residue before. */
function energyOf({ c, o }: Peptide, { n }: Peptide, before: Peptide): number {
  if (!c || !o || !n || !before.c || !before.o) return 0;
  const h = add(n, normalize(subtract(before.c, before.o)));
  const closeness = (a: Vec3, b: Vec3): number => 1 / length(subtract(a, b));
  return COULOMB * (closeness(o, n) + closeness(c, h) - closeness(o, h) - closeness(c, n));
}
