// Writes the two volumes of eruption.json: `npx jiti examples/eruption.ts`.
// It is an illustration, and no simulation: a twisted flux rope and its shock leave a Sun of radius 1.
import { mkdir, writeFile } from 'node:fs/promises';
import { turbulence } from './noise.ts';
import { bell } from './shapes.ts';

type Formula = (x: number, y: number, z: number) => number;

const DIMS = [168, 144, 120];
const ORIGIN = [-4.4, -6, -5];
const SPACING = 1 / 12;

/** 1 on the axis of a loop that is rooted in the Sun and swells with height. Three strands wind around it. */
const rope: Formula = (x, y, z) => {
  const [across, up] = [0.92 * y + 0.39 * z, 0.92 * z - 0.39 * y];
  const along = Math.atan2(across * (1.25 - 0.07 * x), x - 3.4);
  const outward = Math.hypot(across * (1.25 - 0.07 * x), x - 3.4) - 2.7;
  const width = 0.2 + 0.85 * Math.cos(along / 2) ** 2;
  const strands = 1 + 0.22 * Math.cos(3 * Math.atan2(up, outward) + 9 * along);
  return bell(Math.hypot(outward, up), width * strands);
};

/** 1 on a bubble around the rope, and less within it. */
const bubble: Formula = (x, y, z) =>
  Math.hypot((x - 4.5) / 4.2, y / (2.7 + 0.33 * x), z / (2.2 + 0.27 * x)) +
  0.07 * (turbulence(0.9 * x, 0.9 * y, 0.9 * z) - 0.5);

/** The Sun, rays that crowd around a warped current sheet, and what the shock has swept up. */
const density: Formula = (x, y, z) => {
  const radius = Math.hypot(x, y, z) || 1;
  const [u, v, w] = [x / radius, y / radius, z / radius];
  const sun = (1 + 0.6 * turbulence(7 * u, 7 * v, 7 * w)) / (1 + Math.exp(30 * (radius - 1)));
  const sheet = bell(w - 0.35 * Math.sin(2 * Math.atan2(y, x) + 0.25 * radius), 0.45);
  const rays = (0.25 + sheet) * turbulence(6 * u + 9, 6 * v, 6 * w) ** 3;
  const corona = (0.3 * bell(radius, 1.35) + (1.5 * rays) / radius ** 1.2) * bell(radius ** 2, 12);
  const swept =
    0.17 * bell(bubble(x, y, z) - 0.95, 0.07) * turbulence(2 * x, 2 * y, 2 * z) ** 2 * Math.min(Math.max(x / 6, 0), 1);
  return sun + (radius > 0.9 ? Math.min(corona, 0.6) : 0) + swept;
};

const energy: Formula = (x, y, z) => {
  const heated = 0.2 / (1 + Math.exp(22 * (bubble(x, y, z) - 1)));
  return heated + 0.8 * rope(x, y, z) * (0.85 + 0.3 * turbulence(1.5 * x, 1.5 * y, 1.5 * z));
};

async function writeVolume(name: string, formula: Formula): Promise<void> {
  const [width, height, depth] = DIMS;
  const values = new Float32Array(width * height * depth).map((_, at) => {
    const index = [at % width, Math.floor(at / width) % height, Math.floor(at / (width * height))];
    return formula(ORIGIN[0] + SPACING * index[0], ORIGIN[1] + SPACING * index[1], ORIGIN[2] + SPACING * index[2]);
  });
  const header = [
    'NRRD0004\ntype: float\ndimension: 3\nspace dimension: 3\nencoding: raw\nendian: little',
    `sizes: ${DIMS.join(' ')}`,
    `space origin: (${ORIGIN})`,
    `space directions: (${SPACING},0,0) (0,${SPACING},0) (0,0,${SPACING})\n\n`,
  ];
  await writeFile(new URL(`data/${name}`, import.meta.url), [header.join('\n'), values]);
}

await mkdir(new URL('data/', import.meta.url), { recursive: true });
await writeVolume('eruption-density.nrrd', density);
await writeVolume('eruption-energy.nrrd', energy);
