import { lines, nrrd, obj } from './writers.ts';

type Files = Record<string, Blob>;

/** Each gives data files by their names. All are made up, or computed from a formula. */
export const EXAMPLES = { orbital, phantom, cyclone };

function sceneFile(layers: readonly object[]): Blob {
  return lines([JSON.stringify({ background: '#101318', layers })]);
}

/** The wave function of hydrogen's 3d orbital along z, in Bohr radii, and a knot around it. */
function orbital(): Files {
  const reach = 24;
  const wave = (x: number, y: number, z: number): number => {
    const radius = reach * Math.hypot(x, y, z);
    return 100 * (3 * (reach * z) ** 2 - radius ** 2) * Math.exp(-radius / 3);
  };
  const knot = obj(240, 16, (u, v) => {
    const [ring, lift] = [15 + 3.5 * Math.cos(3 * u) + 0.9 * Math.cos(v), 5 * Math.sin(3 * u) + 0.9 * Math.sin(v)];
    return [ring * Math.cos(2 * u), ring * Math.sin(2 * u), lift];
  });
  const opacity = [
    [-400, 0.22],
    [-250, 0.03],
    [-150, 0],
    [150, 0],
    [250, 0.03],
    [400, 0.22],
  ];
  const color = [
    [-400, 0.2, 0.5, 1],
    [-150, 0.6, 0.85, 1],
    [150, 1, 0.8, 0.5],
    [400, 1, 0.35, 0.15],
  ];
  const layers = [
    { source: 'orbital.nrrd', transfer: { color, opacity } },
    { source: 'ring.obj', color: '#f4f0e6', opacity: 0.45 },
  ];
  return { 'orbital.json': sceneFile(layers), 'orbital.nrrd': nrrd(80, 2 * reach, Int16Array, wave), 'ring.obj': knot };
}

/** Name, colour, Hounsfield units, centre and radii. Later ones lie within earlier ones. */
const PARTS = [
  ['Skin', '232 186 160', 20, [0, 0, 0], [0.72, 0.9, 0.84]],
  ['Skull', '241 236 218', 900, [0, 0, 0], [0.66, 0.84, 0.78]],
  ['Brain', '222 150 160', 40, [0, 0, 0], [0.6, 0.78, 0.72]],
  ['Left_ventricle', '80 150 240', 5, [-0.15, 0, 0.08], [0.09, 0.36, 0.14]],
  ['Right_ventricle', '80 210 220', 5, [0.15, 0, 0.08], [0.09, 0.36, 0.14]],
  ['Cerebellum', '150 200 90', 55, [0, -0.4, -0.36], [0.3, 0.2, 0.15]],
  ['Lesion', '240 80 60', 160, [-0.3, 0.32, 0.3], [0.13, 0.15, 0.13]],
] as const;

function phantom(): Files {
  const side = 96;
  /** Below 0 within the part, in voxels. */
  const depthIn = ([, , , centre, radii]: (typeof PARTS)[number], x: number, y: number, z: number): number =>
    ((Math.sqrt(
      ((x - centre[0]) / radii[0]) ** 2 + ((y - centre[1]) / radii[1]) ** 2 + ((z - centre[2]) / radii[2]) ** 2,
    ) -
      1) *
      radii[0] *
      side) /
    2;
  const scan = (x: number, y: number, z: number): number =>
    PARTS.reduce(
      (value, part) => value + Math.min(Math.max(0.5 - depthIn(part, x, y, z) / 2, 0), 1) * (part[2] - value),
      -1000,
    );
  const label = (x: number, y: number, z: number): number =>
    PARTS.findLastIndex((part) => depthIn(part, x, y, z) < 0) + 1;
  const veils = { Skin: 0.12, Skull: 0.1, Brain: 0.12 };
  const objects = {
    '*': {},
    ...Object.fromEntries(Object.entries(veils).map(([name, opacity]) => [name, { opacity }])),
  };
  const layer = {
    source: 'phantom.nrrd',
    mode: 'surface',
    labels: { source: 'parts.nrrd', names: 'parts.ctbl', objects },
  };
  return {
    'phantom.json': sceneFile([layer]),
    'phantom.nrrd': nrrd(side, 200, Int16Array, scan),
    'parts.nrrd': nrrd(side, 200, Uint8Array, label),
    'parts.ctbl': lines(PARTS.map(([name, color], at) => `${at + 1} ${name} ${color} 255`)),
  };
}

/** Parcels that spiral into a low over the Atlantic. Those from its warm side rise, and fan out aloft. */
function cyclone(): Files {
  const rows = ['id,time,lon,lat,pressure'];
  for (let id = 0; id < 240; id++) {
    const [first, far] = [2.39996 * id, 5 + 11 * Math.sqrt(id / 240)];
    const ascent = 90 + 560 * Math.max(0, -Math.sin(first + 0.5)) ** 2;
    for (let hour = 0; hour <= 48; hour++) {
      const risen = 1 / (1 + Math.exp((24 - hour) / 5));
      const outflow = (ascent / 650) * (hour / 48) ** 4;
      const [angle, radius] = [first + ((hour / 48) * 22) / far, far * (1 - hour / 130)];
      const [lon, lat] = [
        -32 + hour / 4 + 1.5 * radius * Math.cos(angle) + 22 * outflow,
        50 + radius * Math.sin(angle) + 3 * outflow,
      ];
      rows.push([id, hour, lon.toFixed(3), lat.toFixed(3), (970 - ascent * risen).toFixed(1)].join());
    }
  }
  return { 'cyclone.csv': lines(rows) };
}
