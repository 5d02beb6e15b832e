import { sceneError } from '../../data/errors.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import type { DerivedType } from '../schema/derived.ts';
import { LAYER_SCHEMAS } from '../schema.ts';
import type { Drawing, Request } from './request.ts';

const DERIVERS: { [Type in DerivedType]: () => Promise<(request: Request<Type>) => Promise<Drawing>> } = {
  isosurface: async () => (await import('./isosurface.ts')).isosurface,
  slice: async () => (await import('./slice.ts')).slice,
  streamlines: async () => (await import('./streamlines.ts')).streamlines,
  pathlines: async () => (await import('./pathlines.ts')).pathlines,
  glyphs: async () => (await import('./glyphs.ts')).glyphs,
  molecule: async () => (await import('./molecule.ts')).molecule,
};

/** The mesh and lines layers that draw a derived one. */
export async function loadDerived<Type extends DerivedType>(
  type: Type,
  index: number,
  request: Request<Type>,
): Promise<LoadedLayer[]> {
  const { key, source, sources } = request;
  const stated: Request<DerivedType>['keys'] = request.keys;
  if ('colorBy' in stated && stated.colorBy !== undefined && stated.color) {
    throw sceneError(`${key}.color`, 'would hide colorBy; give one of them');
  }
  const { parts, looks, notes = [], caption, legend } = await (await DERIVERS[type]())(request);
  for (const note of notes) sources.warn?.(`${key}.${note}`);
  return parts.flatMap((data, at) => {
    if (!(data.kind === 'mesh' ? data.triangles : data.positions).length) return [];
    const defaults = LAYER_SCHEMAS[data.kind].parse({ source: source.name });
    const keys = { ...defaults, ...stated, ...looks[at], type: data.kind };
    return { key, index, name: source.name, keys, data, caption, legend } as LoadedLayer;
  });
}
