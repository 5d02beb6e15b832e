// A block of 4 × 3 × 3 units, filled with a random mix of cells whose points are shaken and numbered at random.

export const SIZE = [4, 3, 3];

type Place = number[];
interface Cell {
  type: number;
  nodes: Place[];
}
export type Order = 'linear' | 'serendipity' | 'complete';

const pick = <T>(items: T[], order: string): T[] => [...order].map((digit) => items[Number(digit)]);
const mean = (places: Place[]): Place =>
  [0, 1, 2].map((axis) => places.reduce((sum, p) => sum + p[axis], 0) / places.length);

/** For each linear type: its quadratic one and the corners of each edge, then its complete one and further nodes. */
const RAISED = {
  10: [24, '01 12 20 03 13 23', 24, ''],
  12: [25, '01 12 23 30 45 56 67 74 04 15 26 37', 29, '0374 1265 0154 3267 0123 4567 01234567'],
  13: [26, '01 12 20 34 45 53 03 14 25', 32, '0143 1254 2035'],
  14: [27, '01 12 23 30 04 14 24 34', 27, '0123'],
};
const COLLAPSED = { 10: '01223333', 13: '01223455', 14: '01234444' };

function facesOf(nodes: Place[]): Place[][] {
  const [bottom, top] = [nodes.slice(0, nodes.length / 2), nodes.slice(nodes.length / 2)];
  const next = (at: number) => (at + 1) % bottom.length;
  return [bottom, top, ...bottom.map((_, at) => [bottom[at], bottom[next(at)], top[next(at)], top[at]])];
}

/** `wide` adds prisms over five and six points, some of which lie in a row unless they are shaken. */
export function mixedBlock(random: () => number, order: Order, shake: number, wide = false) {
  const choose = <T>(...items: T[]): T => items[Math.floor(random() * items.length)];
  const turned = <T>(ring: T[]): T[] => {
    const start = Math.floor(random() * ring.length);
    const moved = [...ring.slice(start), ...ring.slice(0, start)];
    return choose(moved, moved.toReversed());
  };
  const shaken = new Map<string, Place>();
  function corner(place: Place): Place {
    const moved = place.map((value, axis) => value + (value % SIZE[axis] ? shake * (random() - 0.5) : 0));
    if (!shaken.has(String(place))) shaken.set(String(place), moved);
    return shaken.get(String(place)) as Place;
  }

  // The floor is cut into polygons, and each is drawn up into a column of prisms.
  const floor: Place[][] = [];
  for (let y = 0; y < SIZE[1]; y++) {
    for (let x = 0; x < SIZE[0]; x += 2) {
      const ring = ['00', '10', '20', '21', '11', '01'].map(([right, back]) => [x + Number(right), y + Number(back)]);
      const cuts = ['0145 1234', '014 045 1234', '015 145 123 134', ...(wide ? ['012345', '01245 234'] : [])];
      floor.push(
        ...choose(...cuts)
          .split(' ')
          .map((polygon) => pick(ring, polygon)),
      );
    }
  }
  const cells = floor.flatMap((polygon) =>
    [0, 1, 2].flatMap((z): Cell[] => {
      const ring = turned(polygon);
      const nodes = choose([z, z + 1], [z + 1, z]).flatMap((level) => ring.map((place) => corner([...place, level])));
      if (order === 'linear' && random() < 0.25) return [{ type: 42, nodes }];
      if (ring.length > 4 || random() < 0.7) return [{ type: [13, 12, 15, 16][ring.length - 3], nodes }];
      const apex = mean(nodes);
      return facesOf(nodes).map((face) => ({ type: face.length === 3 ? 10 : 14, nodes: [...turned(face), apex] }));
    }),
  );

  function stated({ type, nodes }: Cell): { type: number; items: (Place | number)[] } {
    if (type === 42) {
      const faces = facesOf(nodes);
      return { type, items: [faces.length, ...faces.flatMap((face) => [face.length, ...turned(face)])] };
    }
    if (order === 'linear') {
      return type in COLLAPSED && random() < 0.4
        ? { type: 12, items: pick(nodes, COLLAPSED[type]) }
        : { type, items: nodes };
    }
    const [serendipity, edges, complete, others] = RAISED[type];
    const added = (order === 'complete' ? `${edges} ${others}` : edges).trim().split(' ');
    // Sorted, so that every cell rounds a shared node alike.
    const items = [...nodes, ...added.map((corners) => mean(pick(nodes, corners).sort()))];
    return { type: order === 'complete' ? complete : serendipity, items };
  }

  const all = cells.map(stated);
  const items = all.flatMap((cell) => cell.items);
  const keys = [...new Set(items.filter(Array.isArray).map(String))].map((key) => ({ key, rank: random() }));
  const numbers = new Map(keys.sort((a, b) => a.rank - b.rank).map(({ key }, number) => [key, number]));
  const offsets = [0];
  for (const cell of all) offsets.push(offsets[offsets.length - 1] + cell.items.length);
  return {
    positions: keys.flatMap(({ key }) => key.split(',').map(Number)),
    types: all.map(({ type }) => type),
    connectivity: items.map((item) => (Array.isArray(item) ? (numbers.get(String(item)) as number) : item)),
    offsets,
  };
}
