import { describe, expect, test } from 'vitest';
import { backbonesOf } from '../../src/derive/molecule/backbone.ts';
import { assignStructure } from '../../src/derive/molecule/secondary.ts';
import { add, length, normalize, scale, subtract } from '../../src/math/vec3.ts';
import { loadScene } from '../../src/node/index.ts';
import { layersOf, pointsOf } from '../derive/measures.ts';
import { colorAt, shareChanged } from '../support/pictures.ts';
import { useRenderer } from '../support/rendering.ts';
import { ramp } from '../support/writers.ts';
import { HELIX, moleculeOf, peptide, STRAND, shifted } from './building.ts';

const { draw } = useRenderer();

const helix = peptide(20, HELIX);
const extras = [
  { name: 'CMO', C: [30, 0, 0], O: [31.13, 0, 0] },
  { name: 'ZN', ZN: [30, 2.1, 0] },
  { name: 'HOH', O: [40, 0, 0], H1: [40.96, 0, 0], H2: [39.76, 0.93, 0] },
];
const complex = moleculeOf({ A: helix, L: extras });

const structureOf = (molecule) =>
  assignStructure('made', molecule, backbonesOf(molecule))
    .map((kind) => kind[0])
    .join('');
const countLines = (layers) => layers.reduce((sum, { data }) => sum + data.offsets.length - 1, 0);
const colorsIn = ({ data }) =>
  new Set(ramp(data.positions.length / 3).map((at) => data.colors.values.slice(4 * at, 4 * at + 3).join()));

describe('secondary structure', () => {
  test('of an ideal helix follows from its hydrogen bonds, or from its alpha carbons', () => {
    expect(structureOf(moleculeOf({ A: helix }))).toBe(`c${'h'.repeat(18)}c`);
    expect(structureOf(moleculeOf({ A: helix.map(({ CA }) => ({ CA })) }))).toBe(`cc${'h'.repeat(16)}cc`);
  });

  test('makes a sheet of two strands side by side, and none of one', () => {
    const strand = peptide(8, STRAND);
    const beside = shifted(strand, scale(normalize(subtract(strand[3].O, strand[3].C)), 4.8));
    expect(structureOf(moleculeOf({ A: strand }))).toBe('cccccccc');
    expect(structureOf(moleculeOf({ A: strand, B: beside }))).toMatch(/^(c+s{4,}c+){2}$/);
  });
});

describe('a molecule', () => {
  test('by itself is a cartoon with its ligands and ions, and no water', async () => {
    const [cartoon, ...rest] = (await loadScene(complex)).layers;
    expect([cartoon.type, cartoon.opacity, colorsIn(cartoon).size]).toEqual(['mesh', 1, 2]);
    const nearest = (point) => Math.min(...helix.map(({ CA }) => length(subtract(CA, point))));
    expect(Math.max(...pointsOf(cartoon.data).map(nearest))).toBeLessThan(2.5);
    // Three balls, and the two halves of one bond.
    expect(countLines(rest)).toBe(5);
  });

  test('has a stick for each bond, in two halves', async () => {
    const layers = await layersOf({ source: moleculeOf({ A: helix }), style: 'sticks', radius: 0.3 });
    expect([countLines(layers), layers[0].radius]).toEqual([2 * (4 * 20 - 1), 0.3]);
  });

  test('has the bonds that its file states, however long', async () => {
    const source = { ...moleculeOf({ L: extras }), bonds: Uint32Array.of(0, 2, 1, 0) };
    expect(countLines(await layersOf({ source, style: 'sticks' }))).toBe(4);
  });

  test('as spheres has van der Waals radii and the colours of its elements', async () => {
    const source = moleculeOf({ A: [{ name: 'HOH', O: [0, 0, 0] }] });
    const camera = { position: [0, 0, 9], target: [0, 0, 0], height: 4 };
    const image = await draw({ size: [64, 64], camera, layers: [{ source, style: 'spheres', shading: 'none' }] });
    expect(shareChanged(image)).toBeCloseTo((Math.PI * 1.52 ** 2) / 16, 2);
    expect(colorAt(image)[0]).toBeGreaterThan(3 * colorAt(image)[1]);
  });

  test('is coloured by chain if it has several, or as asked', async () => {
    const source = moleculeOf({ A: helix, B: shifted(helix, [0, 0, 30]), C: shifted(helix, [0, 0, 60]) });
    const count = async (colorBy?: string) => colorsIn((await layersOf({ source, colorBy }))[0]).size;
    expect([await count(), await count('structure'), await count('element'), await count('sequence')]).toEqual([
      3, 2, 1, 20,
    ]);
  });

  test('coloured by a field has one range for all parts', async () => {
    for (const { color } of await layersOf({ source: complex, field: 'bFactor' })) {
      expect([color.rows[0][0], color.rows.at(-1)[0]]).toEqual([1, 20]);
    }
  });

  test.each([
    [{ kinds: ['water'] }, 3],
    [{ kinds: ['water'], hydrogens: false }, 1],
    [{ chains: ['L'] }, 3],
    [{ residues: ['zn', [5, 6], 9] }, 13],
  ])('shows only the atoms %j', async (atoms, count) => {
    expect(countLines(await layersOf({ source: complex, style: 'spheres', atoms }))).toBe(count);
  });

  test('has no cartoon across a gap in its chain', async () => {
    const [{ data }] = await layersOf({ source: moleculeOf({ A: [...helix, ...shifted(helix, [0, 0, 100])] }) });
    expect(pointsOf(data).filter(([, , z]) => z > 35 && z < 65)).toEqual([]);
  });

  test('of nucleotides has a rung for each base', async () => {
    const strand = ramp(16).map((at) => {
      const sugar = [9 * Math.cos(0.63 * at), 9 * Math.sin(0.63 * at), 3.4 * at];
      return { name: 'DT', "C3'": sugar, "O3'": add(sugar, [0, 0, 1.4]), N3: [0, 0, 3.4 * at] };
    });
    const [cartoon, rungs] = await layersOf({ source: moleculeOf({ A: strand }) });
    expect([cartoon.data.normals.every(Number.isFinite), countLines([rungs])]).toEqual([true, 16]);
  });

  test('in a straight line, or all in one place, gives finite geometry or names the limit', async () => {
    for (const step of [3.8, 0]) {
      const [{ data }] = await layersOf({
        source: moleculeOf({ A: ramp(20).map((at) => ({ CA: [step * at, 0, 0] })) }),
      });
      expect([...data.positions, ...data.normals].every(Number.isFinite)).toBe(true);
    }
    const heap = moleculeOf({ A: ramp(600).map(() => ({ name: 'LIG', C1: [0, 0, 0] })) });
    await expect(layersOf({ source: heap })).rejects.toThrow(/atoms in one place are more than the limit/);
  });

  test.each([
    [{ atoms: { chains: ['Z'] } }, /layers.0.atoms.chains: .* has no chain "Z"; it has "A", "L"/],
    [{ atoms: { residues: [99] } }, /has no atom among those chosen/],
    [{ style: 'cartoon', atoms: { kinds: ['ligand'] } }, /has no chain of residues/],
    [{ type: 'mesh' }, /holds a molecule layer's data/],
  ])('refuses %j', (keys, message) => expect(layersOf({ source: complex, ...keys })).rejects.toThrow(message));
});

test('a flat molecule is seen nearly face on, however it lies', async () => {
  const ring = ramp(6).map((at) => [
    `C${at}`,
    [Math.cos(at * 1.047), Math.cos(at * 1.047), 1.4 * Math.sin(at * 1.047)],
  ]);
  for (const sign of [1, -1]) {
    const atoms = Object.fromEntries(ring.map(([name, [x, y, z]]) => [name, [x, sign * y, z]]));
    const { camera } = await loadScene(moleculeOf({ A: [{ name: 'BNZ', ...atoms }] }));
    const [x, y] = normalize(subtract(camera.position, camera.target));
    expect(Math.abs(x - sign * y) / Math.SQRT2).toBeGreaterThan(0.95);
  }
});
