import { finiteRange } from '../../data/arrays.ts';
import { sceneError } from '../../data/errors.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field } from '../../data/geometry.ts';
import { strideFor } from '../../data/grid.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { packed } from '../../derive/flow/seeds.ts';
import { glyphMesh } from '../../derive/glyphs.ts';
import { remember } from '../../derive/remember.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import { gathered, pointField } from '../../derive/surfaces/meshes.ts';
import { fieldNamed } from '../../formats/open.ts';
import { boxOfPoints, diagonal } from '../../math/box.ts';
import { length, type Vec3, vec3 } from '../../math/vec3.ts';
import { chosenQuantity, geometryOf, inputsOf, probeOf, quantityOf } from './quantity.ts';
import type { Drawing, Request } from './request.ts';
import { seedingOf, speedProbe } from './seeds.ts';
import { vectorFields, vectorsOf } from './vectors.ts';

/** Where glyphs stand, and what is measured there. */
interface Sites {
  readonly centres: Float64Array;
  readonly directions?: Float64Array;
  readonly measure?: Field;
  readonly paint?: Field;
  /** The distance between neighbours, where it is known. */
  readonly spacing?: number;
  readonly notes?: string[];
}

interface Plan {
  readonly inputs: readonly (object | undefined)[];
  readonly geographic?: true;
  sites(): Promise<Sites>;
}

/** About so many stand on a grid, unless `seeds` says otherwise. */
const ON_GRID = 2000;

export async function glyphs(request: Request<'glyphs'>): Promise<Drawing> {
  const { key, keys, source } = request;
  const plan = await (source.kind === 'volume' || source.kind === 'cells' ? inVolume(request) : onPoints(request));
  const stretch = plan.geographic ? request.stretch : 1;
  const derived = await remember(
    plan.inputs,
    ['glyphs', keys.seeds, keys.shape, keys.size, keys.magnitude, keys.scale, stretch],
    async () => {
      const { centres, directions, measure, paint, spacing, notes } = await plan.sites();
      const shape = keys.shape ?? (directions ? 'arrows' : 'spheres');
      if (shape === 'arrows' && !directions)
        throw sceneError(`${key}.shape`, `is arrows, but no vector of ${source.name} is chosen`);
      const sizes = Float64Array.from(measure?.values ?? new Float64Array(centres.length / 3).fill(1), Math.abs);
      const magnitude = keys.magnitude ?? (finiteRange(sizes)?.[1] || 1);
      const size = keys.size ?? (spacing ?? spacingOf(centres)) * (shape === 'arrows' ? 1.4 : 0.8);
      const power = { linear: 1, root: 0.5, none: 0 }[keys.scale];
      const shown = [...sizes.keys()].filter(
        (at) => sizes[at] < Infinity && (sizes[at] > 0 || (shape === 'spheres' && !power)),
      );
      const mesh = glyphMesh(key, {
        shape,
        stretch,
        centres: gathered(centres, shown, 3),
        directions: directions && gathered(directions, shown, 3),
        sizes: gathered(sizes, shown, 1).map((own) => size * (own / magnitude) ** power),
        fields: [paint, measure].flatMap((field) =>
          field ? { ...field, values: gathered(field.values, shown, 1) } : [],
        ),
      });
      return { notes, size, magnitude, parts: [{ ...mesh, geographic: plan.geographic }] };
    },
  );
  const { parts, notes, size, magnitude } = derived;
  return { parts, notes, caption: 'glyphs', looks: [{ field: parts[0].fields[0]?.name, size, magnitude }] };
}

async function inVolume(request: Request<'glyphs'>): Promise<Plan> {
  const { keys, source } = request;
  const vectors = await vectorsOf(request);
  const scalar = vectors ? undefined : await quantityOf(request, source, keys.field);
  const { data } = vectors ?? (scalar as NonNullable<typeof scalar>);
  const { colorBy = 'speed' } = keys;
  const isOwn = keys.colorBy === undefined || (vectors && colorBy === 'speed');
  const paint = isOwn ? undefined : await chosenQuantity(request, 'colorBy', colorBy);
  const { where, ...ways } = keys.seeds;
  const every =
    keys.seeds.every ??
    (data.kind === 'volume' && !Object.keys(ways).length ? strideFor(data.dims, ON_GRID) : undefined);
  const seeding = await seedingOf(request, { ...keys.seeds, every }, data);
  return {
    inputs: [...(vectors?.inputs ?? inputsOf(scalar)), ...seeding.inputs, ...inputsOf(paint)],
    geographic: data.geographic,
    async sites() {
      const flow = vectors?.flow();
      const probe = flow ? speedProbe(flow, 0) : probeOf(scalar as NonNullable<typeof scalar>);
      const { points, notes } = await seeding.place(probe);
      const out = new Float64Array(4);
      const directionAt = (at: number): Vec3 => {
        flow?.(points[3 * at], points[3 * at + 1], points[3 * at + 2], 0, out);
        return [out[0], out[1], out[2]];
      };
      return {
        centres: points,
        directions: flow && packed(points.length / 3, directionAt),
        measure: pointField(scalar?.name ?? 'speed', await probe(points), (vectors ?? scalar)?.unit),
        paint: paint && pointField(paint.name, await probeOf(paint)(points), paint.unit),
        spacing: every && data.kind === 'volume' ? every * new Lattice(data).voxelSize : undefined,
        notes,
      };
    },
  };
}

/** On the points of a mesh, of lines or of a molecule. */
async function onPoints(request: Request<'glyphs'>): Promise<Plan> {
  const { key, keys, source } = request;
  const data = await geometryOf(request, source);
  const { every = 1, where, ...ways } = keys.seeds;
  if (Object.keys(ways).length || where?.source) {
    throw sceneError(`${key}.seeds`, `takes only every and where, since glyphs stand on the points of ${source.name}`);
  }
  const named = (name: string | undefined): Field | undefined =>
    name === undefined ? undefined : fieldNamed(source.name, data.fields, name, data.unreadFields);
  const { colorBy } = keys;
  const other =
    typeof colorBy === 'object' && colorBy.source ? await chosenQuantity(request, 'colorBy', colorBy) : undefined;
  const parts = vectorFields(request, data);
  const [own, tested] = [parts?.[0] ?? named(keys.field), named(where?.field)];
  const colors = other ? undefined : named(typeof colorBy === 'object' ? colorBy.field : colorBy);
  const fields = [own, tested, colors, ...(parts ?? [])];
  if (fields.some((field) => field?.on === 'elements'))
    throw sceneError(key, `needs fields on the points of ${source.name}`);
  if (where && !own && !tested) throw sceneError(`${key}.seeds.where`, 'needs a field');
  return {
    inputs: [data, ...fields, ...inputsOf(other)],
    geographic: data.geographic,
    async sites() {
      const vectorAt = (point: number): Vec3 => {
        const all = (parts ?? []).flatMap(({ values, components }) => [
          ...values.subarray(point * components, (point + 1) * components),
        ]);
        return vec3((axis) => (all[axis] ?? 0) * (data.wasLps && axis < 2 ? -1 : 1));
      };
      const measureAt = (point: number): number => (parts ? length(vectorAt(point)) : own ? scalarsOf(own)[point] : 1);
      const points = new Uint32Array(Math.ceil(data.positions.length / 3 / every))
        .map((_, at) => at * every)
        .filter((point) => {
          const value = tested ? scalarsOf(tested)[point] : measureAt(point);
          return value >= (where?.min ?? -Infinity) && value <= (where?.max ?? Infinity);
        });
      checkLimit(`${key}.seeds`, 'seeds', points.length, LIMITS.seeds);
      const centres = gathered(data.positions, points, 3);
      const paint = other
        ? pointField(other.name, await probeOf(other)(centres), other.unit)
        : colors && pointField(colors.name, gathered(scalarsOf(colors), points, 1), colors.unit);
      return {
        centres,
        directions: parts && packed(points.length, (at) => vectorAt(points[at])),
        measure:
          own && pointField(keys.components ? 'speed' : own.name, Float64Array.from(points, measureAt), own.unit),
        paint,
      };
    },
  };
}

/** As if the points filled their box evenly, along those axes where it is not flat. */
function spacingOf(points: Float64Array): number {
  const box = boxOfPoints(points);
  const sides = vec3((axis) => box.max[axis] - box.min[axis]).filter((side) => side > diagonal(box) / 100);
  const share = (3 / points.length) ** (1 / sides.length);
  return sides.length ? share * sides.reduce((mean, side) => mean * side ** (1 / sides.length), 1) : 1;
}
