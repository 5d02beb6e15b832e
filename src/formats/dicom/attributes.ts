import { bytesPer, decodeNumbers, type StoredType } from '../bytes/numbers.ts';
import { decodeText } from '../text.ts';

/** The attributes that are read (PS3.6): the tag, and how the value is stored, which implicit files do not say. */
const DICTIONARY = {
  TransferSyntaxUID: [0x00020010, 'text'],
  ImageType: [0x00080008, 'text'],
  SOPInstanceUID: [0x00080018, 'text'],
  Modality: [0x00080060, 'text'],
  SeriesDescription: [0x0008103e, 'text'],
  SliceThickness: [0x00180050, 'text'],
  EchoTime: [0x00180081, 'text'],
  SpacingBetweenSlices: [0x00180088, 'text'],
  FrameTime: [0x00181063, 'text'],
  FrameTimeVector: [0x00181065, 'text'],
  ImagerPixelSpacing: [0x00181164, 'text'],
  SeriesInstanceUID: [0x0020000e, 'text'],
  SeriesNumber: [0x00200011, 'text'],
  AcquisitionNumber: [0x00200012, 'text'],
  InstanceNumber: [0x00200013, 'text'],
  ImagePositionPatient: [0x00200032, 'text'],
  ImageOrientationPatient: [0x00200037, 'text'],
  TemporalPositionIdentifier: [0x00200100, 'text'],
  FrameContentSequence: [0x00209111, 'items'],
  PlanePositionSequence: [0x00209113, 'items'],
  PlaneOrientationSequence: [0x00209116, 'items'],
  TemporalPositionIndex: [0x00209128, 'uint32'],
  SamplesPerPixel: [0x00280002, 'uint16'],
  PhotometricInterpretation: [0x00280004, 'text'],
  PlanarConfiguration: [0x00280006, 'uint16'],
  NumberOfFrames: [0x00280008, 'text'],
  Rows: [0x00280010, 'uint16'],
  Columns: [0x00280011, 'uint16'],
  PixelSpacing: [0x00280030, 'text'],
  BitsAllocated: [0x00280100, 'uint16'],
  BitsStored: [0x00280101, 'uint16'],
  HighBit: [0x00280102, 'uint16'],
  PixelRepresentation: [0x00280103, 'uint16'],
  RescaleIntercept: [0x00281052, 'text'],
  RescaleSlope: [0x00281053, 'text'],
  RedPaletteDescriptor: [0x00281101, 'uint16'],
  RedPaletteData: [0x00281201, 'uint16'],
  GreenPaletteData: [0x00281202, 'uint16'],
  BluePaletteData: [0x00281203, 'uint16'],
  ModalityLUTSequence: [0x00283000, 'items'],
  LUTDescriptor: [0x00283002, 'uint16'],
  LUTData: [0x00283006, 'uint16'],
  PixelMeasuresSequence: [0x00289110, 'items'],
  PixelValueTransformationSequence: [0x00289145, 'items'],
  SiemensImageHeader: [0x00291010, 'uint8'],
  DetectorInformationSequence: [0x00540022, 'items'],
  GridFrameOffsetVector: [0x3004000c, 'text'],
  DoseGridScaling: [0x3004000e, 'text'],
  SharedFunctionalGroupsSequence: [0x52009229, 'items'],
  PerFrameFunctionalGroupsSequence: [0x52009230, 'items'],
} as const;

export type Name = keyof typeof DICTIONARY;

/** Of the tags above, whether each is a sequence. */
export const IS_SEQUENCE: ReadonlyMap<number, boolean> = new Map(
  Object.values(DICTIONARY).map(([tag, kind]) => [tag, kind === 'items']),
);

/** A data set, or an item of a sequence. An attribute that is absent reads as one that is empty. */
export class Attributes {
  readonly values = new Map<number, Uint8Array | Attributes[]>();
  private readonly littleEndian: boolean;

  constructor(littleEndian: boolean) {
    this.littleEndian = littleEndian;
  }

  text(name: Name): string {
    return decodeText(this.bytes(name).filter(Boolean)).trim();
  }

  numbers(name: Name): number[] {
    const kind = DICTIONARY[name][1];
    // Some writers use their locale's decimal comma.
    if (kind === 'text') return this.text(name).replaceAll(',', '.').split('\\').filter(Boolean).map(Number);
    const [bytes, type] = [this.bytes(name), kind as StoredType];
    const whole = bytes.subarray(0, bytes.length - (bytes.length % bytesPer(type)));
    return [...decodeNumbers(whole, type, this.littleEndian)];
  }

  number(name: Name): number | undefined {
    return this.numbers(name)[0];
  }

  items(name: Name): readonly Attributes[] {
    const value = this.values.get(DICTIONARY[name][0]);
    return Array.isArray(value) ? value : [];
  }

  bytes(name: Name): Uint8Array {
    const value = this.values.get(DICTIONARY[name][0]);
    return value instanceof Uint8Array ? value : new Uint8Array();
  }
}
