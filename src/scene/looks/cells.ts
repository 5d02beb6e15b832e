import { sceneError } from '../../data/errors.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { latest } from '../../data/memo.ts';
import { boundaryOf } from '../../derive/cells/boundary.ts';
import { cellIsosurface } from '../../derive/cells/isosurface.ts';
import { fieldNamed } from '../../formats/open.ts';
import { evaluate } from '../../math/curve.ts';
import type { CellsLayer } from '../scene.ts';
import { meshSchema } from '../schema/surfaces.ts';
import type { MeshLayer } from '../surface-layers.ts';
import { cellTransfer, middleOf } from './cell-transfer.ts';
import { isTag, likeliestOf, varies } from './fields.ts';
import type { Company, Loaded } from './loaded.ts';
import { type Look, meshLook, phongOf } from './surfaces.ts';

/** A medium, or for an isosurface or the boundary a mesh. */
export function cellsLook(layer: Loaded<'cells'>, company: Company): Look<CellsLayer> | Look<MeshLayer> {
  const { key, name, keys, data } = layer;
  const wanted = keys.field ?? data.mainField;
  const field = wanted === undefined ? likeliestOf(data.fields) : fieldNamed(name, data.fields, wanted);
  const asked = keys.field !== undefined || Object.values(keys.transfer).some((value) => value !== undefined);
  const fills = field && (asked || (varies(field) && (wanted !== undefined || !isTag(field))));
  const mode = keys.mode ?? (fills ? 'dvr' : 'boundary');
  if (mode === 'boundary') return boundaryLook(layer, field && (asked || varies(field)) ? field : undefined, company);
  if (!field) throw sceneError(`${key}.mode`, `"${mode}" needs a field, and ${name} has none`);
  const misplaced = (['color', 'opacity'] as const).find((own) => keys[own] !== undefined);
  if (misplaced) throw sceneError(`${key}.${misplaced}`, `is for the mode "boundary"; use transfer.${misplaced}`);

  const transfer = cellTransfer(data, field, keys.transfer, company.others.length > 0);
  if (mode === 'dvr') {
    const { method, k, order } = keys;
    return { type: 'cells', data, field, transfer, method, k, order, shading: phongOf(keys.shading) };
  }
  const iso = keys.iso ?? middleOf(field);
  const surface = latest(data, key, [field.name, field.on, iso], () => cellIsosurface(data, field, iso, [field]));
  const opacity = keys.transfer.opacity && evaluate(transfer.opacity, iso)[0];
  return {
    ...asMesh(layer, surface, { opacity }, company),
    color: { field: surface.fields[0], rows: [[iso, ...evaluate(transfer.color, iso)]] },
  };
}

function boundaryLook(layer: Loaded<'cells'>, field: Field | undefined, company: Company): Look<MeshLayer> {
  const { key, data, keys } = layer;
  const surface = latest(data, key, [field?.name, field?.on], () => boundaryOf(data, field && [field]));
  const { unit: _, ...transfer } = keys.transfer;
  return asMesh(layer, surface, { field: field?.name, color: keys.color, opacity: keys.opacity, transfer }, company);
}

function asMesh(layer: Loaded<'cells'>, data: Mesh, stated: object, company: Company): Look<MeshLayer> {
  const keys = { ...meshSchema.parse({ source: layer.name, shading: layer.keys.shading }), ...stated };
  return meshLook({ ...layer, data, keys }, company);
}
