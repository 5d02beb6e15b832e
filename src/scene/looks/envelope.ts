import type { Grid } from '../../data/grid.ts';
import { addCount } from '../../data/labels.ts';
import { forSample } from './distribution.ts';

const ROWS_ALONG_EACH_AXIS = 2000;
const LEAST_COVER = 0.7;
const LEAST_ROWS_WITH_MORE = 0.1;

/** The object, such as a body or a skin, that hides most others from every side; if there is one. */
export function envelopeOf({ values, dims }: Grid): number | undefined {
  const outermost = new Map<number, number>();
  let [rows, rowsWithMore] = [0, 0];
  const strides = [1, dims[0], dims[0] * dims[1]];
  for (const [axis, stride] of strides.entries()) {
    forSample(values.length / dims[axis], ROWS_ALONG_EACH_AXIS, (row) => {
      const start = (row % stride) + Math.floor(row / stride) * stride * dims[axis];
      const ids = Array.from({ length: dims[axis] }, (_, at) => values[start + at * stride]).filter(Boolean);
      if (!ids.length) return;
      for (const id of [ids[0], ids[ids.length - 1]]) addCount(outermost, id, 0.5);
      rows++;
      if (ids.some((id) => id !== ids[0])) rowsWithMore++;
    });
  }
  if (rowsWithMore < LEAST_ROWS_WITH_MORE * rows) return undefined;
  return [...outermost].find(([, count]) => count > LEAST_COVER * rows)?.[0];
}
