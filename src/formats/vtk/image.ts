import { ARRAY_TYPES, type NumberArray, type NumberType } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import type { Field } from '../../data/geometry.ts';
import { gridBounds } from '../../data/grid.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Affine, mapPoint } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { dimsOn } from '../geometry/lattice.ts';
import { checkSlab } from '../grid-reader.ts';
import type { GridHeader, GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { quote } from '../text.ts';
import { numberOf } from '../volume-number.ts';
import { NOUNS } from './dataset.ts';

export interface Image {
  /** Of the points. */
  readonly dims: Vec3;
  readonly worldFromIndex: Affine;
  readonly fields: readonly Field[];
  readonly blanked: Partial<Record<Field['on'], (at: number) => boolean>>;
}

/** One component of an array, or with none, its length. */
interface Channel {
  readonly name: string;
  readonly field: Field;
  readonly component?: number;
}

/** A uniform grid as a volume. Each cell is a voxel of an array on cells, which so has a layout of its own. */
export function imageReader({ source, field = '0' }: Input, image: Image): GridReader {
  const file = source.name;
  const components = image.fields.reduce((sum, { components }) => sum + components, 0);
  checkLimit(file, 'channels', components, LIMITS.channels);
  const channels = image.fields.flatMap(channelsOf);
  const listed = { volumes: channels.length, channels: channels.map(({ name }) => ({ name, active: false })) };
  const types = channels.map((channel) => typeOf(channel, image));
  const { min, max } = gridBounds({ ...image, slope: 1, intercept: 0 });
  const facts = { dims: image.dims, bounds: [0, 1, 2].flatMap((axis) => [min[axis], max[axis]]) };

  function readerOn(on: Field['on'], type: NumberType): GridReader {
    const dims = dimsOn(on, image.dims);
    const first = vec3((axis) => (image.dims[axis] - dims[axis]) / 2);
    const worldFromIndex = { ...image.worldFromIndex, origin: mapPoint(image.worldFromIndex, first) };
    const header: GridHeader = { dims, worldFromIndex, slope: 1, intercept: 0, type, ...listed, facts };
    async function readSlab(slice: number, count: number, volume = 0): Promise<NumberArray> {
      checkSlab(file, header, slice, count, volume);
      const { name, field } = channels[volume];
      if (field.on !== on) {
        throw fileError(
          file,
          `its array ${quote(name)} is on ${NOUNS[field.on]}s, and so on another grid than those on ${NOUNS[on]}s`,
        );
      }
      const area = dims[0] * dims[1];
      return valuesOf(channels[volume], type, slice * area, count * area, image.blanked[on]);
    }
    const reader = {
      kind: 'volume' as const,
      header,
      readSlab,
      readerOf: (volume: number) => readerOn(channels[volume].field.on, types[volume]),
    };
    return reader;
  }

  const { on } = channels[Math.max(0, numberOf(listed, field))].field;
  return readerOn(on, widest(types.filter((_, at) => channels[at].field.on === on)));
}

function channelsOf(field: Field): Channel[] {
  const { name, components } = field;
  if (components === 1) return [{ name, field, component: 0 }];
  const part = (component: number): Channel => ({
    name: `${name}.${components <= 3 ? 'xyz'[component] : component}`,
    field,
    component,
  });
  return [{ name, field }, ...Array.from({ length: components }, (_, component) => part(component))];
}

function typeOf({ field, component }: Channel, { blanked }: Image): NumberType {
  const stored = (Object.keys(ARRAY_TYPES) as NumberType[]).find((type) => field.values instanceof ARRAY_TYPES[type]);
  return widest(
    component === undefined || blanked[field.on] ? [stored as NumberType, 'float32'] : [stored as NumberType],
  );
}

/** A type that holds the values of all. */
function widest(types: readonly NumberType[]): NumberType {
  if (types.every((type) => type === types[0])) return types[0];
  return types.some((type) => /int32|64/.test(type)) ? 'float64' : 'float32';
}

function valuesOf(
  { field: { values, components }, component }: Channel,
  type: NumberType,
  start: number,
  count: number,
  blanked?: (at: number) => boolean,
): NumberArray {
  if (values.length === count && values instanceof ARRAY_TYPES[type] && !blanked) return values;
  const slab = new ARRAY_TYPES[type](count);
  for (let at = 0, from = start * components; at < count; at++, from += components) {
    if (blanked?.(start + at)) slab[at] = NaN;
    else if (component !== undefined) slab[at] = values[from + component];
    else {
      let squared = 0;
      for (let part = from; part < from + components; part++) squared += values[part] ** 2;
      slab[at] = Math.sqrt(squared);
    }
  }
  return slab;
}
