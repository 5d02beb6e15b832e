import { sequence } from './cells.ts';

/** Finds things by the numbers that a file gives them, which may have any order and gaps. -1 where there is none. */
export function indexByTag(tags: Float64Array): (tag: number) => number {
  const [first] = tags;
  if (Number.isInteger(first) && tags.every((tag, at) => tag === first + at)) {
    return (tag) => (tags[tag - first] === tag ? tag - first : -1);
  }
  const room = 4 * tags.length;
  if (tags.every((tag) => tag >>> 0 === tag && tag < room)) {
    const table = new Int32Array(room).fill(-1);
    for (let at = 0; at < tags.length; at++) table[tags[at]] = at;
    return (tag) => table[tag] ?? -1;
  }
  const order = sequence(tags.length).sort((a, b) => tags[a] - tags[b]);
  return (tag) => {
    let [low, high] = [0, order.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (tags[order[middle]] < tag) low = middle + 1;
      else high = middle;
    }
    return tags[order[low]] === tag ? order[low] : -1;
  };
}
