import { fileError } from '../../data/errors.ts';
import type { Field, Lines, Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { mapPoints } from '../../math/affine.ts';
import { cutShort, readAll } from '../bytes/content.ts';
import { viewOf } from '../bytes/numbers.ts';
import { Scanner } from '../bytes/scanner.ts';
import { assemble } from '../geometry/assemble.ts';
import { sequence } from '../geometry/cells.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';
import { type Band, readTrkHeader, type TrkHeader } from './header.ts';

const WORD_BYTES = 4;

/** TrackVis tracks. Each is a count, then x, y, z and the scalars of every point, then the track's properties. */
export async function readTrk(input: Input): Promise<Mesh | Lines> {
  const bytes = await readAll(input.content);
  const scanner = new Scanner(input.source.name, bytes);
  const header = readTrkHeader(scanner);
  const { offsets, starts } = findTracks(scanner, header);
  if (scanner.remaining > 0) {
    warnAbout(
      input,
      `left out ${counted(scanner.remaining, 'byte')} after the ${counted(header.tracks, 'track')} it declares`,
    );
  }

  const view = viewOf(bytes);
  const skipped = { points: 0, elements: 0 };
  /** Bands are taken in the order that they are stored in. */
  function nextBand(on: Field['on'], components: number): Float32Array {
    const rows = starts[on];
    const values = new Float32Array(rows.length * components);
    for (let row = 0, at = 0; row < rows.length; row++) {
      for (let word = skipped[on]; word < skipped[on] + components; word++) {
        values[at++] = view.getFloat32(rows[row] + word * WORD_BYTES, header.littleEndian);
      }
    }
    skipped[on] += components;
    return values;
  }
  const fieldsOf = (bands: readonly Band[], on: Field['on']): Field[] =>
    bands.map((band) => ({ ...band, on, values: nextBand(on, band.components) }));

  const positions = nextBand('points', 3);
  mapPoints(header.rasFromStored, positions);
  return assemble(input, {
    positions,
    groups: [{ shape: 'line', offsets, indices: sequence(positions.length / 3) }],
    fields: [...fieldsOf(header.scalars, 'points'), ...fieldsOf(header.properties, 'elements')],
  });
}

interface Tracks {
  /** The first point of each track, and then the count of points. */
  readonly offsets: Float64Array;
  /** The byte at which each point begins, and at which each track's properties do. */
  readonly starts: Record<Field['on'], Float64Array>;
}

function findTracks(scanner: Scanner, { tracks, scalars, properties, littleEndian }: TrkHeader): Tracks {
  const bytesOf = (bands: readonly Band[]): number =>
    WORD_BYTES * bands.reduce((sum, band) => sum + band.components, 0);
  const pointBytes = 3 * WORD_BYTES + bytesOf(scalars);
  const propertyBytes = bytesOf(properties);
  const [offsets, points, elements] = [0, 1, 2].map(() => new GrowingArray(Float64Array, scanner.name));
  offsets.push(0);
  while (scanner.remaining > 0 && (tracks === 0 || elements.length < tracks)) {
    const length = scanner.scalar('int32', littleEndian);
    if (length < 0) throw fileError(scanner.name, `track ${elements.length} has ${length} points`);
    scanner.checkRoom(length * pointBytes + propertyBytes);
    checkLimit(scanner.name, 'points', points.length + length, LIMITS.points);
    for (let point = 0; point < length; point++, scanner.at += pointBytes) points.push(scanner.at);
    offsets.push(points.length);
    elements.push(scanner.at);
    scanner.at += propertyBytes;
  }
  if (elements.length < tracks) throw cutShort(scanner.name, `it has ${elements.length} of its ${tracks} tracks`);
  return { offsets: offsets.toArray(), starts: { points: points.toArray(), elements: elements.toArray() } };
}
