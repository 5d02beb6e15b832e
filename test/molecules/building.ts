// Molecules with ideal geometry.
import { Assembly } from '../../src/formats/molecules/assemble.ts';
import { add, cross, normalize, scale, subtract } from '../../src/math/vec3.ts';

export const [HELIX, STRAND] = [
  [-57, -47],
  [-119, 113],
];

/** The atom after a, b and c, by its bond's length, angle and dihedral. */
function after(a, b, c, length: number, angle: number, dihedral: number) {
  const [bend, twist] = [angle, dihedral].map((degrees) => (degrees * Math.PI) / 180);
  const along = normalize(subtract(c, b));
  const normal = normalize(cross(subtract(b, a), along));
  const aside = add(scale(cross(normal, along), Math.cos(twist)), scale(normal, Math.sin(twist)));
  return add(c, scale(add(scale(along, -Math.cos(bend)), scale(aside, Math.sin(bend))), length));
}

/** Glycines with the same φ and ψ, as residues of named positions. */
export function peptide(count: number, [phi, psi]: number[]) {
  let [N, CA, C] = [
    [0, 0, 0],
    [1.458, 0, 0],
    [2.009, 1.422, 0],
  ];
  return Array.from({ length: count }, () => {
    const residue = { N, CA, C, O: after(N, CA, C, 1.231, 120.5, psi + 180) };
    N = after(N, CA, C, 1.329, 116.2, psi);
    CA = after(CA, C, N, 1.458, 121.7, 180);
    C = after(C, N, CA, 1.525, 111.2, phi);
    return residue;
  });
}

export function shifted(residues, shift) {
  return residues.map((atoms) => Object.fromEntries(Object.entries(atoms).map(([name, at]) => [name, add(at, shift)])));
}

/** Each chain is a list of residues. One may have a `name`. An atom's B-factor is its residue's number. */
export function moleculeOf(chains) {
  const assembly = new Assembly('made');
  for (const [chain, residues] of Object.entries(chains)) {
    for (const [at, { name: residue = 'GLY', ...atoms }] of residues.entries()) {
      for (const [name, position] of Object.entries(atoms)) {
        const blanks = { insertion: '', element: '', conformation: '' };
        assembly.add({ ...blanks, chain, number: at + 1, name, residue, position, values: [1, at + 1] });
      }
    }
  }
  return assembly.finish(['occupancy', 'bFactor'], []);
}
