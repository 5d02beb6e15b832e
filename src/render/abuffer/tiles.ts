import type { Rect } from '../pages.ts';
import { addLoads, type Load, loadOf, NO_LOAD } from './stores/stores.ts';

/**
 * Cuts a tile into bands of rows that each fit, given its rays' fragment counts. A single row is cut into runs of
 * rays. There are always at least two parts, so cutting again those that still overflow comes to an end.
 */
export function splitTile(tile: Rect, counts: Uint32Array, fits: (load: Load) => boolean): Rect[] {
  const byRows = tile.height > 1;
  const [units, raysInUnit] = byRows ? [tile.height, tile.width] : [tile.width, 1];
  const cuts = [0];
  let load = NO_LOAD;
  for (let unit = 0; unit < units; unit++) {
    const added = loadOf(counts.subarray(unit * raysInUnit, (unit + 1) * raysInUnit));
    const full = load.rays > 0 && !fits(addLoads(load, added));
    if (full) cuts.push(unit);
    load = full ? added : addLoads(load, added);
  }
  if (cuts.length === 1) cuts.push(units >> 1);
  return cuts.map((first, part) => {
    const size = (cuts[part + 1] ?? units) - first;
    return byRows ? { ...tile, y: tile.y + first, height: size } : { ...tile, x: tile.x + first, width: size };
  });
}
