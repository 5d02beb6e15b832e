import type { Range } from '../../data/arrays.ts';

/** A draw call costs about as much as this many segments that the vertex shader hides. */
const LEAST_GAP = 128;

/** Runs of a list of segments that hold all of the selected lines. `starts` gives each line's first place in the list. */
export function selectedRanges(starts: Uint32Array, selection: Uint8Array | undefined): Range[] {
  if (!selection) return [[0, starts[starts.length - 1]]];
  const ranges: [number, number][] = [];
  for (const [line, selected] of selection.entries()) {
    if (!selected || starts[line] === starts[line + 1]) continue;
    const latest = ranges[ranges.length - 1];
    if (latest && starts[line] - latest[1] < LEAST_GAP) latest[1] = starts[line + 1];
    else ranges.push([starts[line], starts[line + 1]]);
  }
  return ranges;
}
