import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Molecule } from '../../data/molecule.ts';
import type { Vec3 } from '../../math/vec3.ts';

export function atomAt({ positions }: Molecule, atom: number): Vec3 {
  return [positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2]];
}

export function distanceOf({ positions }: Molecule, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Visits each pair of `atoms` within `reach` once, by their places in that list, in time linear in their number. */
export function forEachPair(
  file: string,
  molecule: Molecule,
  atoms: readonly number[],
  reach: number,
  visit: (earlier: number, later: number, distance: number) => void,
): void {
  // Cubes 1,024 apart share a key, which only costs a test of their distance.
  const keyOf = (x: number, y: number, z: number): number => (x & 1023) | ((y & 1023) << 10) | ((z & 1023) << 20);
  const cubes = new Map<number, number[]>();
  for (const [later, atom] of atoms.entries()) {
    const [x, y, z] = atomAt(molecule, atom).map((coordinate) => Math.floor(coordinate / reach));
    for (let near = 0; near < 27; near++) {
      const cube = cubes.get(
        keyOf(x - 1 + (near % 3), y - 1 + (Math.floor(near / 3) % 3), z - 1 + Math.floor(near / 9)),
      );
      for (const earlier of cube ?? []) {
        const distance = distanceOf(molecule, atoms[earlier], atom);
        if (distance <= reach) visit(earlier, later, distance);
      }
    }
    const own = cubes.get(keyOf(x, y, z)) ?? [];
    cubes.set(keyOf(x, y, z), own);
    checkLimit(file, 'atoms in one place', own.push(later), LIMITS.atomCrowd);
  }
}
