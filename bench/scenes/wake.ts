import { createCells, type SceneDescription } from 'interlume';

/** The six paths along a cube's edges from its first corner to its last. A corner's bits are its three indices. */
const PATHS = [0b001_011, 0b001_101, 0b010_011, 0b010_110, 0b100_101, 0b100_110].map((path) => [
  0,
  path >> 3,
  path & 7,
  7,
]);
const RADIUS = 12;

/** The speed of a flow past a post, on about this many tetrahedra that thin towards the post and the floor. */
export function wake(count: number): SceneDescription {
  const layers = Math.round(Math.cbrt(count / 6 / 6));
  const [around, rings] = [3 * layers, Math.round(count / 6 / 3 / layers ** 2)];
  const pointAt = (turn: number, ring: number, layer: number): number =>
    (turn % around) + around * (ring + (rings + 1) * layer);
  const speed = new Float32Array(pointAt(0, 0, layers + 1));
  const positions = new Float32Array(3 * speed.length);
  const tetrahedra = new Uint32Array(24 * around * rings * layers);
  for (let point = 0, next = 0; point < speed.length; point++) {
    const [turn, ring, layer] = [
      point % around,
      Math.floor(point / around) % (rings + 1),
      Math.floor(point / around / (rings + 1)),
    ];
    const [angle, radius, z] = [(2 * Math.PI * turn) / around, RADIUS ** (ring / rings), 6 * (layer / layers) ** 2];
    const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    positions.set([x, y, z], 3 * point);
    const shelter = x > 0 ? Math.exp(-((y - 0.8 * Math.sin(x)) ** 2) / (1 + x / 4) - x / 15) : 0;
    speed[point] = Math.tanh(3 * z) * Math.tanh(4 * (radius - 1)) * (1 - 0.8 * shelter);
    if (ring === rings || layer === layers) continue;
    for (const bits of PATHS.flat())
      tetrahedra[next++] = pointAt(turn + (bits & 1), ring + ((bits >> 1) & 1), layer + (bits >> 2));
  }
  const opacity = [
    [0, 0.4],
    [0.9, 0.1],
    [1, 0.01],
  ] as [number, number][];
  return {
    size: [512, 512],
    camera: { position: [-22, -30, 30], target: [0, 0, 1] },
    layers: [{ source: createCells({ positions, tetrahedra, fields: { speed } }), transfer: { opacity, unit: 1 } }],
  };
}
