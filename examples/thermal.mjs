// Writes the tutorial's data to the working folder: a made-up bubble of warm air that rises and rolls into a ring.
import { writeFileSync } from 'node:fs';

const STEPS = 40;
const DIMS = [56, 56, 72];
const METRES = 20;

const bell = (distance, width) => Math.exp(-((distance / width) ** 2));

/** In kelvins above the air around it. Lengths are in voxels, and `age` runs from 0 to 1. */
function warmthAt(x, y, z, age) {
  const [radius, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
  const height = 12 + 46 * age ** 0.9;
  const ripple = age * Math.sin(7 * angle + 3 * age);
  const ring = bell(Math.hypot(radius - 17 * age - ripple, z - height - 0.8 * ripple), 7 - 2.6 * age);
  const cap = age * bell(Math.hypot(radius, 2.1 * (z - height)) - 18 * age, 3) * Number(z > height) * bell(radius, 16);
  const stem =
    age * bell(radius, 2 + 3 * bell(z - height, 9)) * bell(z - height + 14, 22) * bell(Math.max(z - height, 0), 4);
  return (6 - 1.5 * age) * Math.hypot(ring, 0.5 * cap, 0.7 * stem);
}

const [width, depth, height] = DIMS;
const header = `NRRD0004
type: float
dimension: 3
sizes: ${DIMS.join(' ')}
spacings: ${METRES} ${METRES} ${METRES}
endian: little
encoding: raw

`;
for (let step = 0; step < STEPS; step++) {
  const values = Float32Array.from({ length: width * depth * height }, (_, at) => {
    const [x, y, z] = [at % width, Math.floor(at / width) % depth, Math.floor(at / width / depth)];
    return warmthAt(x - width / 2, y - depth / 2, z, step / (STEPS - 1));
  });
  const name = `thermal_${String(step).padStart(2, '0')}.nrrd`;
  writeFileSync(name, Buffer.concat([Buffer.from(header), Buffer.from(values.buffer)]));
}
