import { rgb } from 'd3-color';
import { interpolateTurbo } from 'd3-scale-chromatic';
import type { Molecule, SecondaryStructure } from '../../data/molecule.ts';
import type { Vec3 } from '../../math/vec3.ts';

export type Coloring = 'structure' | 'chain' | 'element' | 'sequence';

/** A colour, with what it stands for, unless it is one of a continuous scale. */
export interface Swatch {
  readonly label?: string;
  readonly color: Vec3;
}

function colorOf(text: string): Vec3 {
  const { r, g, b } = rgb(text);
  return [r / 255, g / 255, b / 255];
}

function colorsOf<Key extends string>(texts: Record<Key, string>): Map<Key, Vec3> {
  return new Map(Object.entries<string>(texts).map(([key, text]) => [key as Key, colorOf(text)]));
}

/** The customary hues, light enough to show on black. */
const ELEMENTS = colorsOf<string>({
  ...{ H: '#f4f4f4', D: '#f4f4c8', C: '#9aa0a6', N: '#4a6cf7', O: '#f0382e', S: '#f2d335', P: '#ff8c1a' },
  ...{ F: '#9be060', CL: '#3fd63f', BR: '#b03a2e', I: '#9b30b0', SE: '#ffa64d', B: '#ffb5b5', SI: '#e8c8a0' },
  ...{ NA: '#ab6cf2', K: '#8f50d4', MG: '#8ae234', CA: '#52c452', FE: '#e06633', CU: '#c88033', ZN: '#8a8ec0' },
});
const OTHER_ELEMENT = colorOf('#f08cc8');
const STRUCTURES = colorsOf<SecondaryStructure>({ helix: '#e8506e', sheet: '#f6c445', coil: '#d5dae0' });
const CHAINS = '#62a8f5 #ffa040 #6cd680 #f272a0 #b690f0 #f2dc5a #52d6d0 #e86850 #c8d0dc #c09870'
  .split(' ')
  .map(colorOf);

/** Gives the colour of an atom. `polymer` tells the residues of backbones. */
export function painter(
  { elements, residues }: Molecule,
  residueOf: Uint32Array,
  polymer: Uint8Array,
  coloring: Coloring,
  structure: () => readonly SecondaryStructure[],
): (atom: number) => Swatch {
  const ofElements = new Map(
    [...new Set(elements)].map((symbol) => {
      const label = symbol.slice(0, 1) + symbol.slice(1).toLowerCase();
      return [symbol, { label, color: ELEMENTS.get(symbol) ?? OTHER_ELEMENT }];
    }),
  );
  const byElement = (atom: number): Swatch => ofElements.get(elements[atom]) as Swatch;
  if (coloring === 'element') return byElement;
  const chains = new Map<string, { rank: number; length: number }>();
  const places = residues.map(({ chain: name }, residue) => {
    const chain = chains.get(name) ?? { rank: chains.size, length: 0 };
    chains.set(name, chain);
    chain.length += polymer[residue];
    return { chain, place: chain.length };
  });
  const kinds = coloring === 'structure' ? structure() : undefined;
  const colors = places.map(({ chain, place }, residue): Swatch | undefined => {
    if (coloring === 'chain')
      return { label: `chain ${residues[residue].chain}`.trim(), color: CHAINS[chain.rank % CHAINS.length] };
    if (!polymer[residue]) return undefined;
    if (kinds) return { label: kinds[residue], color: STRUCTURES.get(kinds[residue]) as Vec3 };
    return { color: colorOf(interpolateTurbo(0.08 + (0.84 * place) / chain.length)) };
  });
  return (atom) => colors[residueOf[atom]] ?? byElement(atom);
}
