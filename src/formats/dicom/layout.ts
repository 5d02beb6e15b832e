import type { NumberType } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import type { JpegKind } from '../codecs/jpeg.ts';
import { checkSizes } from '../grid-reader.ts';
import { quote } from '../text.ts';
import { UNDEFINED_LENGTH } from './elements.ts';
import { type DicomFile, DOUBLE_PIXELS, FLOAT_PIXELS } from './file.ts';

/** By what follows `1.2.840.10008.1.2.` in a transfer syntax. */
const CODECS: readonly (readonly [RegExp, JpegKind | 'RLE'])[] = [
  [/^5$/, 'RLE'],
  [/^4\.(50|51|53|55|57|70)$/, 'JPEG'],
  [/^4\.8[01]$/, 'JPEG-LS'],
  [/^4\.9[01]$/, 'JPEG 2000'],
  [/^4\.20[123]$/, 'HTJ2K'],
];
const INTERPRETATIONS: Readonly<Record<number, RegExp>> = {
  1: /^(MONOCHROME[12]|PALETTE COLOR|)$/,
  3: /^(RGB|YBR_(FULL|FULL_422|RCT|ICT))$/,
};
const FLOAT_TYPES: Readonly<Record<number, NumberType>> = { [FLOAT_PIXELS]: 'float32', [DOUBLE_PIXELS]: 'float64' };

/** How a file stores its frames. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  readonly type: NumberType;
  readonly photometric: string;
  readonly codec?: JpegKind | 'RLE';
}

/** Refuses what would otherwise be drawn wrongly. */
export function layoutOf({ source, attributes, syntax, pixels }: DicomFile): Layout {
  const refuse = (what: string): Error => fileError(source.name, `has ${what}, which is not read`);
  const [width, height] = [attributes.number('Columns') ?? 0, attributes.number('Rows') ?? 0];
  checkSizes(source.name, [width, height]);
  const samples = attributes.number('SamplesPerPixel') ?? 1;
  const photometric = attributes.text('PhotometricInterpretation');
  if (!INTERPRETATIONS[samples]?.test(photometric)) throw refuse(`${samples} samples of ${quote(photometric)}`);
  if (attributes.text('Modality') === 'SEG') throw refuse('a DICOM segmentation');

  const bits = attributes.number('BitsAllocated') ?? 0;
  const whole = [8, 16, 32].includes(bits) && `${attributes.number('PixelRepresentation') ? '' : 'u'}int${bits}`;
  const type = FLOAT_TYPES[pixels?.tag ?? 0] ?? whole;
  if (!type) throw refuse(`a depth of ${bits} bits`);

  const layout = { width, height, samples, type, photometric };
  if (pixels?.length !== UNDEFINED_LENGTH) return layout;
  const codec = CODECS.find(([ending]) => ending.test(syntax.replace('1.2.840.10008.1.2.', '')))?.[1];
  if (!codec) throw refuse(`the transfer syntax ${quote(syntax)}`);
  return { ...layout, codec };
}

/** Of the values that `openPixels` gives. */
export function valueType(file: DicomFile): NumberType {
  const { photometric, type } = layoutOf(file);
  if (photometric === 'PALETTE COLOR') return 'uint8';
  return file.attributes.items('ModalityLUTSequence').length ? 'uint16' : type;
}

export function isColored({ samples, photometric }: Layout): boolean {
  return samples === 3 || photometric === 'PALETTE COLOR';
}
