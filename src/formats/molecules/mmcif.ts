import { fileError } from '../../data/errors.ts';
import type { Molecule, SecondaryStructure } from '../../data/molecule.ts';
import { readText } from '../bytes/content.ts';
import { parseNumber } from '../bytes/decimal.ts';
import type { Input } from '../reader.ts';
import { Assembly, type Place, type Stretch } from './assemble.ts';
import { type Category, readCategories } from './cif.ts';

// PDBx/mmCIF. Chains and residues have the authors' names where there are any, as in PDB files and in papers.

const CATEGORIES = ['atom_site', 'struct_conf', 'struct_sheet_range'];

type Column = (row: number) => string;

interface Table {
  readonly rows: number;
  /** The first of these that has a value in a row, or else empty text. */
  column(...names: string[]): Column;
}

export async function readMmcif({ source, content }: Input): Promise<Molecule> {
  const text = await readText(content);
  const categories = readCategories(source.name, text, CATEGORIES);
  const [{ rows, column }, ...structures] = CATEGORIES.map((name) => tableOf(text, categories.get(name)));
  if (!rows || !column('Cartn_x')(0)) {
    throw fileError(source.name, 'has no _atom_site.Cartn_x; fractional coordinates and reflections are not read');
  }
  const model = column('pdbx_PDB_model_num');
  const [name, residue] = ['atom', 'comp'].map((part) => column(`auth_${part}_id`, `label_${part}_id`));
  const [element, conformation] = [column('type_symbol'), column('label_alt_id')];
  const place = placesOf(column, '', 'pdbx_PDB_ins_code');
  const axes = [...'xyz'].map((axis) => column(`Cartn_${axis}`));
  const fields = [column('occupancy'), column('B_iso_or_equiv')];
  const assembly = new Assembly(source.name);
  const models = new Set<string>();
  for (let row = 0, first = model(0); row < rows; row++) {
    models.add(model(row));
    if (model(row) !== first) continue;
    assembly.add({
      ...place(row),
      name: name(row),
      residue: residue(row),
      element: element(row),
      conformation: conformation(row),
      position: axes.map((axis) => numberOf(axis(row))),
      values: fields.map((field) => numberOf(field(row))),
    });
  }
  const stretches = structures.flatMap(stretchesOf);
  return { ...assembly.finish(['occupancy', 'bFactor'], stretches), facts: { models: models.size } };
}

function tableOf(text: string, category: Category | undefined): Table {
  if (!category) return { rows: 0, column: () => () => '' };
  const { names, spans } = category;
  return {
    rows: Math.floor(spans.length / 2 / names.length),
    column(...wanted) {
      const places = wanted.map((name) => names.indexOf(name.toLowerCase())).filter((place) => place >= 0);
      return (row) => {
        for (const place of places) {
          const at = 2 * (row * names.length + place);
          if (spans.at(at + 1) > spans.at(at)) return text.slice(spans.at(at), spans.at(at + 1));
        }
        return '';
      };
    },
  };
}

/** A number may have its uncertainty after it, in brackets. */
function numberOf(text: string): number {
  return parseNumber(text.replace(/\(\d+\)$/, '')) ?? NaN;
}

function placesOf(column: Table['column'], prefix: string, insertionName: string): (row: number) => Place {
  const [chain, number] = ['asym', 'seq'].map((part) =>
    column(`${prefix}auth_${part}_id`, `${prefix}label_${part}_id`),
  );
  const insertion = column(insertionName);
  return (row) => ({ chain: chain(row), number: Number(number(row)) || 0, insertion: insertion(row) });
}

/** Predicted structures list their strands and turns among the helices. */
function stretchesOf({ rows, column }: Table): Stretch[] {
  const type = column('conf_type_id');
  const [first, last] = ['beg', 'end'].map((end) => placesOf(column, `${end}_`, `pdbx_${end}_PDB_ins_code`));
  const structureOf = (kind: string): SecondaryStructure =>
    /^HELX(?!_LH_PP)/i.test(kind) ? 'helix' : /^(STRN|$)/i.test(kind) ? 'sheet' : 'coil';
  return Array.from({ length: rows }, (_, row) => ({
    structure: structureOf(type(row)),
    first: first(row),
    last: last(row),
  })).filter(({ structure }) => structure !== 'coil');
}
