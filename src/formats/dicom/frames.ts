import { fileError } from '../../data/errors.ts';
import { checkLimit } from '../../data/limits.ts';
import { add, cross, dot, normalize, scale, type Vec3, vec3 } from '../../math/vec3.ts';
import { isCount } from '../bytes/numbers.ts';
import { MOST_PLANES } from '../planes.ts';
import { quote } from '../text.ts';
import type { Name } from './attributes.ts';
import type { DicomFile } from './file.ts';
import { type Mosaic, mosaicOf } from './mosaic.ts';

const RESCALING = 'PixelValueTransformationSequence';
const ORDER: readonly Name[] = ['TemporalPositionIdentifier', 'EchoTime', 'AcquisitionNumber', 'InstanceNumber'];

/** One image of a file. Places and directions are in LPS millimetres. */
export interface Frame {
  readonly file: DicomFile;
  readonly index: number;
  /** The directions along a row and down a column. */
  readonly directions?: readonly [Vec3, Vec3];
  /** Of the first pixel's centre. */
  readonly position?: Vec3;
  /** From pixel to pixel along a row, and down a column. */
  readonly spacing: readonly [number, number];
  /** To the next slice, as far as the file tells. */
  readonly depth?: number;
  readonly slope: number;
  readonly intercept: number;
  /** Orders the frames that lie in one place. */
  readonly order: readonly number[];
}

export function frameCount({ source, attributes }: DicomFile): number {
  const count = attributes.number('NumberOfFrames') || 1;
  if (!isCount(count)) throw fileError(source.name, `its NumberOfFrames of ${count} is not valid`);
  // A frame takes some bytes however it is packed.
  checkLimit(source.name, 'frames', count, Math.min(MOST_PLANES, source.size));
  return count;
}

/** Frames, or the slices of a mosaic. */
export function sliceCount(file: DicomFile): number {
  return mosaicOf(file)?.slices ?? frameCount(file);
}

export function framesOf(file: DicomFile): Frame[] {
  const mosaic = mosaicOf(file);
  if (mosaic) return slicesOf(frameAt(file, 0, []), mosaic);
  const offsets = file.attributes.numbers('GridFrameOffsetVector');
  return Array.from({ length: frameCount(file) }, (_, index) => frameAt(file, index, offsets));
}

/** The stated position is that of an image as large as the whole mosaic, about the first slice's centre. */
function slicesOf(whole: Frame, { slices, across, width, height, normal }: Mosaic): Frame[] {
  const { file, directions, position, spacing, depth } = whole;
  if (!directions || !position || !depth) throw fileError(file.source.name, 'is a mosaic of slices with no places');
  const [x, y] = [width, height].map((size, axis) =>
    scale(directions[axis], (spacing[axis] * size * (across - 1)) / 2),
  );
  const square = normalize(cross(...directions));
  const step = scale(square, dot(square, normal) < 0 ? -depth : depth);
  const first = add(position, add(x, y));
  return Array.from({ length: slices }, (_, index) => ({ ...whole, index, position: add(first, scale(step, index)) }));
}

/** An enhanced file states each fact for one frame or for all (PS3.3, C.7.6.16), and an older one at its top. */
function frameAt(file: DicomFile, index: number, offsets: readonly number[]): Frame {
  const { attributes, source } = file;
  const own = attributes.items('PerFrameFunctionalGroupsSequence')[index];
  const groups = [own, attributes.items('SharedFunctionalGroupsSequence')[0]];
  function stated(name: Name, count: number, macro?: Name): number[] {
    const inGroups = macro ? groups.map((group) => group?.items(macro)[0]) : [];
    const holder = [...inGroups, attributes, attributes.items('DetectorInformationSequence')[0]].find(
      (item) => item?.numbers(name).length,
    );
    const numbers = holder?.numbers(name).slice(0, count) ?? [];
    if (!holder || (numbers.length === count && numbers.every(Number.isFinite))) return numbers;
    throw fileError(source.name, `its ${name} of ${quote(holder.text(name))} is not valid`);
  }

  const cosines = stated('ImageOrientationPatient', 6, 'PlaneOrientationSequence');
  const [along, down] = [0, 3].map((start) => normalize(vec3((axis) => cosines[start + axis])));
  const directions = cosines.some(Boolean) ? ([along, down] as const) : undefined;
  const [rowGap, columnGap] = [
    ...stated('PixelSpacing', 2, 'PixelMeasuresSequence'),
    ...stated('ImagerPixelSpacing', 2),
  ];
  const [between] = stated('SpacingBetweenSlices', 1, 'PixelMeasuresSequence');
  const depth = between || stated('SliceThickness', 1, 'PixelMeasuresSequence')[0] || undefined;

  const first = stated('ImagePositionPatient', 3, 'PlanePositionSequence');
  // Doses list how far each frame lies from the first, and nuclear medicine spaces them evenly.
  const evenStep = own || isCine(file) ? 0 : (depth ?? 0);
  const offset = offsets.length > 1 ? offsets[index] - offsets[0] : index * evenStep;
  const start = vec3((axis) => first[axis]);
  const [slope = 1] = [...stated('DoseGridScaling', 1), ...stated('RescaleSlope', 1, RESCALING)];
  const [intercept = 0] = stated('RescaleIntercept', 1, RESCALING);
  const times = [own?.items('FrameContentSequence')[0]?.number('TemporalPositionIndex')];
  return {
    file,
    index,
    directions,
    position: directions && first.length ? add(start, scale(normalize(cross(along, down)), offset)) : undefined,
    spacing: [columnGap || 1, rowGap || 1],
    depth: depth && Math.abs(depth),
    slope: slope || 1,
    intercept,
    order: [...times, ...ORDER.map((name) => attributes.number(name)), index].map((key) => key || 0),
  };
}

/** Whether a file's frames follow each other in time. */
export function isCine({ attributes }: DicomFile): boolean {
  return attributes.text('FrameTime') !== '' || attributes.text('FrameTimeVector') !== '';
}

export function inOrder(a: Frame, b: Frame): number {
  return a.order.map((key, at) => key - b.order[at]).find(Boolean) ?? 0;
}
