import type { Vec3 } from '../../../math/vec3.ts';

// The examples are real files, so that a scene that is saved with them can be drawn anywhere.

/** A cube of voxels, `width` wide about the origin. `valueAt` gets places from −1 to 1. */
export function nrrd(
  side: number,
  width: number,
  Values: Int16ArrayConstructor | Uint8ArrayConstructor,
  valueAt: (x: number, y: number, z: number) => number,
): Blob {
  const place = (index: number): number => (2 * (Math.floor(index) % side) + 1) / side - 1;
  const values = new Values(side ** 3).map((_, at) =>
    Math.round(valueAt(place(at), place(at / side), place(at / side / side))),
  );
  const [step, first] = [width / side, (place(0) * width) / 2];
  const header = [
    'NRRD0004',
    `type: ${Values === Int16Array ? 'int16' : 'uint8'}`,
    'dimension: 3',
    'space: right-anterior-superior',
    `sizes: ${side} ${side} ${side}`,
    `space directions: (${step},0,0) (0,${step},0) (0,0,${step})`,
    `space origin: (${first},${first},${first})`,
    'endian: little',
    'encoding: raw',
  ];
  return new Blob([header.join('\n'), '\n\n', values]);
}

/** A surface that is closed both ways. `pointAt` gets two angles. */
export function obj(around: number, across: number, pointAt: (u: number, v: number) => Vec3): Blob {
  const numberOf = (u: number, v: number): number => 1 + (u % around) * across + (v % across);
  const [points, faces]: string[][] = [[], []];
  for (let u = 0; u < around; u++) {
    for (let v = 0; v < across; v++) {
      points.push(
        `v ${pointAt((2 * Math.PI * u) / around, (2 * Math.PI * v) / across)
          .map((part) => part.toFixed(4))
          .join(' ')}`,
      );
      faces.push(`f ${numberOf(u, v)} ${numberOf(u + 1, v)} ${numberOf(u + 1, v + 1)} ${numberOf(u, v + 1)}`);
    }
  }
  return lines([...points, ...faces]);
}

export function lines(all: readonly string[]): Blob {
  return new Blob([all.join('\n'), '\n']);
}
