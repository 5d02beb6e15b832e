import { viewOf } from '../bytes/numbers.ts';

/** What a stream says of itself. Its decoder allocates by this. */
export interface JpegSize {
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  readonly bits: number;
  /** Whether its decoder gives one sample of all pixels after the other. */
  readonly planar?: boolean;
}

const LS_FRAME = 0xf7;
const SCAN = 0xda;
/** The frame headers of JPEG's processes, and that of JPEG-LS. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, LS_FRAME];
/** JPEG 2000's start of a codestream, and of the size that follows it. */
const CODESTREAM = 0xff4fff51;

/** Of JPEG and JPEG-LS. */
export function jpegSize(bytes: Uint8Array): JpegSize | undefined {
  const view = viewOf(bytes);
  let size: JpegSize | undefined;
  let isLs = false;
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff; ) {
    const marker = bytes[at + 1];
    if (marker === SCAN) return size && { ...size, planar: isLs && bytes[at + 4] < size.samples };
    if (FRAME_MARKERS.includes(marker)) {
      size = {
        width: view.getUint16(at + 7),
        height: view.getUint16(at + 5),
        samples: bytes[at + 9],
        bits: bytes[at + 4],
      };
      isLs = marker === LS_FRAME;
    }
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

/** Some writers wrap the codestream in the boxes of a JP2 file. */
export function jpeg2000Size(bytes: Uint8Array): JpegSize | undefined {
  const view = viewOf(bytes);
  for (let at = 0; at + 43 <= bytes.length; at++) {
    if (view.getUint32(at) !== CODESTREAM) continue;
    const [width, height] = [8, 12].map((field) => view.getUint32(at + field) - view.getUint32(at + field + 8));
    return { width, height, samples: view.getUint16(at + 40), bits: (bytes[at + 42] & 0x7f) + 1 };
  }
  return undefined;
}
