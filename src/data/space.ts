import { compose, mapPoints, RAS_FROM_LPS } from '../math/affine.ts';
import type { LayerData } from './dataset.ts';
import type { Positions } from './geometry.ts';

/** Turns LPS coordinates into RAS, unless that has been done. It is a half turn, so faces keep their fronts. */
export function rasFromLps<Data extends LayerData>(data: Data): Data {
  if (data.wasLps) return data;
  if (data.kind === 'volume')
    return { ...data, wasLps: true, worldFromIndex: compose(RAS_FROM_LPS, data.worldFromIndex) };
  const normals = data.kind === 'mesh' && data.normals ? { normals: turned(data.normals) } : {};
  return { ...data, wasLps: true, positions: turned(data.positions), ...normals };
}

function turned(triples: Positions): Positions {
  const copy = triples.slice();
  mapPoints(RAS_FROM_LPS, copy);
  return copy;
}
