import type { CellMesh } from '../../data/cell-mesh.ts';
import { sceneError } from '../../data/errors.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { realRange } from '../../data/grid.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { remember } from '../../derive/remember.ts';
import { heldWhole, levelOf } from '../../derive/sampling/levels.ts';
import { closedCellIsosurface } from '../../derive/surfaces/cell-surfaces.ts';
import { gridIsosurface, labelSurfaces } from '../../derive/surfaces/grid-surfaces.ts';
import { gathered, joined, pointField } from '../../derive/surfaces/meshes.ts';
import { middleOf } from '../looks/cell-transfer.ts';
import { overviewOf } from '../looks/overview.ts';
import { automaticCurves } from '../looks/volumes.ts';
import { written } from '../overlay/numbers.ts';
import type { LegendEntry } from '../overlay/overlay.ts';
import { drawnIds, holdsLabels, legendOf, objectsOf, withObjects } from './objects.ts';
import { chosenQuantity, inputsOf, painted, type Quantity, quantityOf } from './quantity.ts';
import type { Drawing, Request } from './request.ts';

export async function isosurface(request: Request<'isosurface'>): Promise<Drawing> {
  const { key, keys, source } = request;
  const { iso, objects, names, colorBy, transfer } = keys;
  if (iso !== undefined && (objects || names)) {
    throw sceneError(`${key}.iso`, 'is for values, and objects and names are for labels; give one or the other');
  }
  const paint = colorBy === undefined ? undefined : await chosenQuantity(request, 'colorBy', colorBy);
  if (objects || names || (iso === undefined && (await holdsLabels(request)))) return ofLabels(request, paint);

  const quantity = await quantityOf(request, source, keys.field);
  const values = [iso ?? (await automaticIso(quantity))].flat();
  const { closed, inside, smoothing } = keys;
  const derived = await remember(
    [...inputsOf(quantity), ...inputsOf(paint)],
    ['iso', values, closed, inside, smoothing],
    async () => {
      // Fields of the same cells are carried along, which is exact also for those that jump from cell to cell.
      const carried = paint?.field && paint.data === quantity.data ? [paint.field] : [];
      const pieces: Mesh[] = [];
      const notes: string[] = [];
      for (const value of values) {
        const own = quantity.field
          ? closedCellIsosurface(key, quantity.data, quantity.field, value, carried, keys)
          : gridIsosurface(key, await heldWhole(key, quantity.data), value, keys);
        if (!own[0].triangles.length) notes.push(`iso: ${source.name} ${await whyNone(key, quantity, value)}`);
        const level = ({ positions }: Mesh): Field =>
          pointField(quantity.name, new Float64Array(positions.length / 3).fill(value), quantity.unit);
        pieces.push(...own.map((piece) => ({ ...piece, fields: [...piece.fields, level(piece)] })));
      }
      const mesh = { ...joined(key, pieces), geographic: quantity.data.geographic };
      return { notes, parts: [await painted(mesh, carried.length ? undefined : paint)] };
    },
  );
  const byValue = values.length > 1 || Object.values(transfer).some(Boolean);
  const caption = `${quantity.name} = ${values.map(written).join(', ')} ${quantity.unit ?? ''}`.trim();
  return {
    ...derived,
    caption,
    looks: [
      { field: paint?.name ?? (byValue ? quantity.name : undefined), ...(iso === undefined && { iso: values[0] }) },
    ],
  };
}

async function ofLabels(request: Request<'isosurface'>, paint: Quantity | undefined): Promise<Drawing> {
  const { key, keys, source } = request;
  const parts: Mesh[] = [];
  const volumes = await objectsOf(request, key, source, keys);
  for (const objects of volumes) {
    const data = levelOf(key, objects.segmentation.data, keys.level);
    const shape = ['labels', objects.ids, objects.colors, keys.closed, keys.smoothing];
    const derived = await remember([data, ...inputsOf(paint)], shape, async () => {
      const surfaces = labelSurfaces(key, await heldWhole(key, data), drawnIds(objects), keys);
      const mesh = { ...joined(key, [...surfaces.values()].flat()), geographic: data.geographic };
      const ids = new Uint32Array(mesh.triangles.length / 3);
      let at = 0;
      for (const [id, pieces] of surfaces) {
        const count = pieces.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
        ids.fill(id, at, at + count);
        at += count;
      }
      return { parts: [await painted(withObjects(mesh, ids, objects), paint)] };
    });
    parts.push(...derived.parts);
  }
  const byId = Object.values(keys.transfer).some(Boolean);
  const legend = (): LegendEntry[] => volumes.flatMap((objects, at) => legendOf(parts[at], objects));
  return { parts, legend, looks: parts.map(() => ({ field: paint?.name ?? (byId ? 'label' : undefined) })) };
}

/** Where a `volume` or `cells` layer would put it. */
async function automaticIso(quantity: Quantity): Promise<number> {
  if (!quantity.field) return automaticCurves({ data: quantity.data, overview: await overviewOf(quantity.data) }).iso;
  return middleOf(quantity.field);
}

async function whyNone(key: string, quantity: Quantity, value: number): Promise<string> {
  if (!quantity.field && quantity.data.dims.includes(1)) return 'is a single slice, so its surface is only a flat cap';
  const range = quantity.field
    ? statisticsOf(valuesInCells(quantity.data, quantity.field)).range
    : realRange(quantity.data, statisticsOf((await heldWhole(key, quantity.data)).values).range);
  return `nowhere crosses ${Number(value.toPrecision(6))}; its values run from ${range.map((value) => Number(value.toPrecision(6))).join(' to ')}`;
}

/** Points that no cell uses have values too. */
function valuesInCells({ tetrahedra }: CellMesh, field: Field): Field['values'] {
  return field.on === 'points' ? gathered(scalarsOf(field), tetrahedra, 1) : scalarsOf(field);
}
