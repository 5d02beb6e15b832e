import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import type { Lines, Mesh } from '../../data/geometry.ts';
import { type Affine, compose, determinant, invert, isInvertible, mapPoints } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { readAll } from '../bytes/content.ts';
import { unpackBits, viewOf } from '../bytes/numbers.ts';
import { Scanner } from '../bytes/scanner.ts';
import { assemble } from '../geometry/assemble.ts';
import { sequence } from '../geometry/cells.ts';
import type { Input } from '../reader.ts';
import { words } from '../text.ts';
import { CORONAL } from './mgh.ts';

/** The last byte of the signature. The remaining kind has quadrilaterals and floats. */
const TRIANGLES = 0xfe;
const OLD_QUADS = 0xff;
const NEWLINE = 0x0a;
const TAG_USE_REAL_RAS = 2;
const FOOTER_BYTES = 4096;

/** A surface such as `lh.pial`, placed in the scanner's space, where its subject's volumes lie. */
export async function readSurface(input: Input): Promise<Mesh | Lines> {
  const { name } = input.source;
  const bytes = await readAll(input.content);
  const kind = bytes[2];
  const scanner = new Scanner(name, bytes);
  scanner.take(kind === TRIANGLES ? afterComment(bytes) : 3);
  const integers = (count: number): NumberArray =>
    kind === TRIANGLES ? scanner.array('uint32', count, false) : unpackBits(scanner.take(3 * count), count, 24);

  if (kind === OLD_QUADS && bytes.length >= 15 && bytes.length === 15 + 4 * viewOf(bytes).getUint32(3)) {
    throw fileError(name, 'holds a value for each point of a FreeSurfer surface, and no surface');
  }
  const [points, faces] = integers(2);
  const stored = scanner.array(kind === OLD_QUADS ? 'int16' : 'float32', 3 * points, false);
  const positions = Float32Array.from(stored, (value) => (kind === OLD_QUADS ? value / 100 : value));
  const corners = kind === TRIANGLES ? 3 : 4;
  const indices = integers(corners * faces);
  const scannerFromStored = placementIn(name, scanner.take(Math.min(scanner.remaining, FOOTER_BYTES)));
  if (scannerFromStored) mapPoints(scannerFromStored, positions);
  if (scannerFromStored && determinant(scannerFromStored) < 0) indices.reverse();
  const offsets = sequence(faces + 1, corners);
  return assemble(input, { positions, groups: [{ shape: 'polygon', offsets, indices }] });
}

/** The comment ends with two newlines, and in some files with one. */
function afterComment(bytes: Uint8Array): number {
  const end = bytes.indexOf(NEWLINE, 3);
  return end < 0 ? bytes.length : end + (bytes[end + 1] === NEWLINE ? 2 : 1);
}

/** Points are stored as if the volume that the footer describes were coronal, and centred on the origin. */
function placementIn(file: string, footer: Uint8Array): Affine | undefined {
  const view = viewOf(footer);
  if (footer.length < 8 || (view.getInt32(0) === TAG_USE_REAL_RAS && view.getInt32(4) !== 0)) return undefined;
  const text = String.fromCharCode(...footer);
  if (!/valid\s*=\s*1/.test(text)) return undefined;
  const [x, y, z, origin] = ['xras', 'yras', 'zras', 'cras'].map((key): Vec3 => {
    const parts = words(new RegExp(`^${key}\\s*=(.*)\\n`, 'm').exec(text)?.[1] ?? '');
    return vec3((axis) => Number(parts[axis]));
  });
  const placement = compose({ axes: [x, y, z], origin }, invert({ axes: CORONAL, origin: [0, 0, 0] }));
  if (!isInvertible(placement)) throw fileError(file, 'the volume geometry at its end is damaged or cut short');
  return placement;
}
