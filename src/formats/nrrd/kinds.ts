import { colorChannels } from '../../data/colors.ts';
import { type Affine, compose, IDENTITY } from '../../math/affine.ts';
import { normalize, type Vec3, vec3 } from '../../math/vec3.ts';
import type { GridReader } from '../opened.ts';
import { words } from '../text.ts';
import { asColorsOrVectors, asVectors } from '../vectors.ts';
import type { NrrdHeader } from './header.ts';
import { worldFromSpace } from './placement.ts';

const COLORS = /^(rgba?|[34])-color$/i;
const VECTORS = /^([23]-vector|covariant-vector|3-gradient|3-normal|normal)$/i;

/** Names the channels where the first axis outside space counts the parts of a colour or of a vector. */
export function byKind(
  reader: GridReader,
  header: NrrdHeader,
  sizes: readonly number[],
  spatialAxes: readonly number[],
): GridReader {
  const axis = sizes.findIndex((size, at) => size > 1 && !spatialAxes.includes(at));
  const kind = words(header.text('kinds') ?? '')[axis] ?? '';
  if (reader.header.objects) return reader;
  if (COLORS.test(kind)) return { ...reader, header: { ...reader.header, channels: colorChannels(sizes[axis]) } };
  if (VECTORS.test(kind)) return asVectors(reader, sizes[axis], worldFromMeasured(header)) ?? reader;
  return /^vector$/i.test(kind) ? asColorsOrVectors(reader, sizes[axis], worldFromMeasured(header)) : reader;
}

/** Each vector of the measurement frame is one measured axis, in the file's space. Units of length do not apply. */
function worldFromMeasured(header: NrrdHeader): Affine {
  const frame = header.vectors('measurement frame');
  if (!frame.flat().every(Number.isFinite)) throw header.invalid('measurement frame');
  const measured = (axis: number): Vec3 => (frame[axis] ? vec3((row) => frame[axis][row] ?? 0) : IDENTITY.axes[axis]);
  const [x, y, z] = worldFromSpace(header).axes.map(normalize);
  return compose({ ...IDENTITY, axes: [x, y, z] }, { ...IDENTITY, axes: [measured(0), measured(1), measured(2)] });
}
