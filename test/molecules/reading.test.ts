import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Molecule } from '../../src/data/molecule.ts';
import { loadScene } from '../../src/node/index.ts';
import { read, refusal } from '../formats/reading.ts';
import { succeeds } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { fuzz } from '../support/fuzz.ts';
import { gzip, join, ramp } from '../support/writers.ts';

const [PDB, CIF] = ['pdb', 'cif'].map((kind) =>
  readFileSync(new URL(`fixtures/peptide.${kind}`, import.meta.url), 'utf8'),
);
const PQR = `REMARK   1 PQR file
ATOM      1  N   ALA     1      17.047  14.099   3.625 -0.3200 2.0000
ATOM 2 CA ALA 1 -100.9670-112.7840 4.3380 0.3300 1.9000
HETATM10003 NA NA B1000A 1.5 2.5 3.5 1.0000 1.3600
ATOM 4 1HB ALA 7 2 1.0e0 2.0 3.0 0.0 0.0
`;

const molecule = async (...file: Parameters<typeof read>) => (await read(...file)) as Molecule;
const valuesOf = ({ fields }: Molecule) => Object.fromEntries(fields.map(({ name, values }) => [name, [...values]]));

/** Whatever is read must also turn into finite geometry. */
function fuzzMolecule(name: string, text: string) {
  return fuzz(name, join(text), async (bytes) => {
    const found = await molecule(name, bytes);
    if (found.kind !== 'molecule') return;
    expect([found.positions.length / 3, found.residues.at(-1)?.end]).toEqual([
      found.elements.length,
      found.elements.length,
    ]);
    for (const { data } of (await loadScene(found)).layers) expect(data.positions.every(Number.isFinite)).toBe(true);
  });
}

describe.each([
  ['peptide.pdb', PDB],
  ['peptide.cif', CIF],
])('%s, written by gemmi', (name, text) => {
  test('gives the first model, with its residues, conformations and helix', async () => {
    const found = await molecule('unnamed', text);
    expect([...found.positions]).toEqual(ramp(13).flatMap((at) => [1.5 * at, -100.125 - at, -200.5]));
    expect(found.elements.join(' ')).toBe('N C N C O O N C N C O CA O');
    expect(found.atomNames[10]).toBe("O5'");
    expect(found.residues.map(({ chain, name, number }) => chain + name + number).join(' ')).toBe(
      'AALA9 ASER10 AGLY10 AVAL11 BDA-1 BCA200 BHOH201',
    );
    expect(found.alternate.join('')).toBe('0000010000000');
    expect(found.structure?.join(' ')).toBe('coil helix helix coil coil coil coil');
    expect(valuesOf(found).bFactor).toEqual(ramp(13).map((at) => 95 + at));
  });

  test.each([
    ['a byte-order mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['gzip', gzip(text)],
    ['tabs', text.replace(/^(ATOM|HETATM).*/gm, (line) => line.trim().replace(/ +/g, '\t'))],
    ['lower case', text.toLowerCase()],
  ])('reads the same with %s', async (_, variant) => {
    const [found, clean] = [await molecule(name, variant), await molecule(name, text)];
    expect([found.positions, found.elements, found.structure]).toEqual([
      clean.positions,
      clean.elements,
      clean.structure,
    ]);
  });

  test('is refused where it ends within an atom', async () => {
    expect(await refusal(name, text.slice(0, text.indexOf('-105.125') + 4))).toMatch(/line \d+/);
  });

  test('has its atoms in info', () => {
    const facts = JSON.parse(succeeds(folderWith({ [name]: text }), `info ${name} --json`));
    const bounds = [0, 18, -112.125, -100.125, -200.5, -200.5];
    expect(facts).toMatchObject({ kind: 'molecule', atoms: 13, residues: 7, chains: ['A', 'B'], models: 2, bounds });
  });

  test('gives sound data or a named error after any change', () => fuzzMolecule(name, text));
});

describe('PQR', () => {
  test('has fields parted by spaces, with or without chains', async () => {
    const found = await molecule('unnamed', PQR);
    expect([...found.positions]).toEqual([17.047, 14.099, 3.625, -100.967, -112.784, 4.338, 1.5, 2.5, 3.5, 1, 2, 3]);
    expect(found.elements).toEqual(['N', 'C', 'NA', 'H']);
    expect(found.residues.map(({ chain, number }) => `${chain}:${number}`)).toEqual([':1', 'B:1000', '7:2']);
    expect(valuesOf(found)).toEqual({ charge: [-0.32, 0.33, 1, 0], radius: [2, 1.9, 1.36, 0] });
  });

  test('gives sound data or a named error after any change', () => fuzzMolecule('a.pqr', PQR));
});

describe('PDB', () => {
  const atom = (serial: number, name: string, place = '   1') =>
    `ATOM  ${String(serial).padStart(5)} ${name.padEnd(5)}LIG A${place}       1.000   2.000   3.000\n`;

  test('takes bonds from CONECT', async () => {
    const { bonds } = await molecule('a.pdb', `${atom(7, ' C1')}${atom(9, 'FE')}CONECT    7    9   55\n`);
    expect([...bonds]).toEqual([0, 1]);
  });

  test('keeps atoms whose names run into the column of conformations', async () => {
    const found = await molecule('a.pdb', atom(1, ' H111') + atom(2, ' H112'));
    expect([found.atomNames, [...found.alternate]]).toEqual([
      ['H111', 'H112'],
      [0, 0],
    ]);
  });

  test('counts residues past 9999 in base 36', async () => {
    expect((await molecule('a.pdb', atom(1, ' C', 'A001'))).residues[0].number).toBe(10_001);
  });

  test('warns of an entry with no END, and refuses one with no atoms', async () => {
    const warnings: string[] = [];
    await read('a.pdb', `HEADER    PROTEIN\n${atom(1, ' C')}`, { warn: (message) => warnings.push(message) });
    expect(warnings).toEqual(['a.pdb: has a HEADER but no END, so it may be cut short']);
    expect(await refusal('a.pdb', 'HEADER    PROTEIN\nEND\n')).toBe('has no atoms');
  });
});

test('a CIF of a crystal with fractional coordinates is refused by name', async () => {
  const text = 'data_salt\nloop_\n_atom_site_label\n_atom_site_fract_x\nNa 0\n';
  expect(await refusal('salt.cif', text)).toMatch(/fractional coordinates/);
});

test('CIF has quotes, text fields, comments, pairs and several blocks', async () => {
  const text = `data_first\n_cell.a 1\ndata_second # a comment\n_struct.title\n;loop_\n_atom_site.x '\n;
_atom_site.label_atom_id 'C1' x'\n_atom_site.Cartn_x 1.5(2) _atom_site.Cartn_y "2" _atom_site.Cartn_z 3e0\n`;
  const { atomNames, positions } = await molecule('a.cif', text.replace("'C1' x'", `"C1' #"`));
  expect([atomNames, [...positions]]).toEqual([["C1' #"], [1.5, 2, 3]]);
  expect(await refusal('a.cif', text)).toMatch(/at line 8: the value "x'" has no name/);
});
