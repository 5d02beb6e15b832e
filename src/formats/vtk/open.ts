import type { Field } from '../../data/geometry.ts';
import { mapPoints } from '../../math/affine.ts';
import { vec3 } from '../../math/vec3.ts';
import { distinctlyNamed } from '../geometry/attributes.ts';
import { latticeCells, latticePoints } from '../geometry/lattice.ts';
import { assembleCells } from '../geometry/unstructured.ts';
import { checkTransform } from '../grid-reader.ts';
import type { Opened } from '../opened.ts';
import type { Input } from '../reader.ts';
import { countOn, type Structure, type VtkDataset } from './dataset.ts';
import { BLANKED, isGhostArray, marked, withoutGhosts } from './ghosts.ts';
import { imageReader } from './image.ts';

type Uniform = Extract<Structure, { type: 'uniform' }>;

/** What is drawn of a dataset whose counts and cells have been checked. */
export function openDataset(input: Input, dataset: VtkDataset): Opened {
  const file = input.source.name;
  const { structure, scalars, fields: stated, ...looks } = dataset;
  const fields = distinctlyNamed([...new Set([...scalars, ...stated])].filter((field) => !isGhostArray(field)));
  if (structure.type === 'uniform') {
    checkTransform(file, structure.worldFromIndex);
    if (fields.length === 0) return boxOf(input, structure);
    const blanked = (on: Field['on']): ReturnType<typeof marked> => marked(stated, on, BLANKED[on]);
    return imageReader(input, {
      ...structure,
      fields,
      blanked: { points: blanked('points'), elements: blanked('elements') },
    });
  }
  const dims = structure.type === 'unstructured' ? undefined : structure.dims;
  const all = 'cells' in structure ? structure.cells : latticeCells(file, structure.dims, 'coordinates' in structure);
  return assembleCells(input, {
    ...looks,
    positions: 'coordinates' in structure ? latticePoints(structure.coordinates) : structure.positions,
    cells: withoutGhosts(all, stated),
    fields,
    dims,
    mainField: scalars.some((field) => !isGhostArray(field)) ? fields[0].name : undefined,
  });
}

/** A uniform grid with no array has only its outside to show, and one cell has the same. */
function boxOf(input: Input, structure: Uniform): Opened {
  const { dims, worldFromIndex } = structure;
  const positions = latticePoints(dims.map((size) => Float64Array.from(new Set([0, size - 1]))));
  mapPoints(worldFromIndex, positions);
  const corners = vec3((axis) => Math.min(dims[axis], 2));
  const box = assembleCells(input, { positions, cells: latticeCells(input.source.name, corners, true), fields: [] });
  const cells = box.kind === 'cells' ? countOn('elements', structure) : undefined;
  return { ...box, facts: { dims, cells, points: countOn('points', structure) } };
}
