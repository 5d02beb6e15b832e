// Randomness that is the same on every run.

/** A number from 0 to 1 for each whole number. */
export function scatter(index: number): number {
  let bits = Math.imul(index ^ (index >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** From 0 to 1, with features about one unit wide and two finer octaves. */
export function turbulence(x: number, y: number, z: number): number {
  return (
    (4 * valueNoise(x, y, z) + 2 * valueNoise(2.1 * x, 2.1 * y, 2.1 * z) + valueNoise(4.3 * x, 4.3 * y, 4.3 * z)) / 7
  );
}

function valueNoise(x: number, y: number, z: number): number {
  const corner = Math.floor(x) + 1009 * Math.floor(y) + 1_000_003 * Math.floor(z);
  const row = (first: number): number => ease(scatter(first), scatter(first + 1), x);
  const slice = (first: number): number => ease(row(first), row(first + 1009), y);
  return ease(slice(corner), slice(corner + 1_000_003), z);
}

function ease(from: number, to: number, position: number): number {
  const share = position - Math.floor(position);
  return from + (to - from) * share * share * (3 - 2 * share);
}
