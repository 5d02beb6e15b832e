import { unpack } from '../../data/unpack.ts';

export const FONT_FAMILY = 'DejaVu Sans';

export interface Font {
  /** The TrueType file. */
  readonly bytes: Uint8Array;
  /** In ems, without kerning. */
  widthOf(text: string): number;
  has(character: string): boolean;
}

let loaded: Promise<Font> | undefined;

export function loadFont(): Promise<Font> {
  loaded ??= import('packed:dejavu-fonts-ttf/ttf/DejaVuSans.ttf').then(unpack).then(fontOf);
  return loaded;
}

/** The CSS rule that gives a page this font. */
export function fontFace({ bytes }: Font): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `@font-face { font-family: '${FONT_FAMILY}'; src: url(data:font/ttf;base64,${base64}); }`;
}

/** Reads just what a layout needs of this one font, by the OpenType tables `cmap` (format 12), `hhea` and `hmtx`. */
function fontOf(bytes: Uint8Array): Font {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const offsets = (count: number, first: number, size: number): number[] =>
    Array.from({ length: count }, (_, at) => first + size * at);
  const tables = Object.fromEntries(
    offsets(view.getUint16(4), 12, 16).map((at) => [
      String.fromCharCode(...bytes.subarray(at, at + 4)),
      view.getUint32(at + 8),
    ]),
  );
  const { cmap, head, hhea, hmtx } = tables;
  const advanceOf = (glyph: number): number =>
    view.getUint16(hmtx + 4 * Math.min(glyph, view.getUint16(hhea + 34) - 1)) / view.getUint16(head + 18);

  const [groups] = offsets(view.getUint16(cmap + 2), cmap + 4, 8)
    .map((at) => cmap + view.getUint32(at + 4))
    .filter((at) => view.getUint16(at) === 12);
  const advances = new Map<string, number>();
  for (const at of offsets(view.getUint32(groups + 12), groups + 16, 12)) {
    const [first, last, glyph] = [0, 4, 8].map((field) => view.getUint32(at + field));
    for (let code = first; code <= last; code++)
      advances.set(String.fromCodePoint(code), advanceOf(glyph + code - first));
  }
  return {
    bytes,
    widthOf: (text) => [...text].reduce((sum, character) => sum + (advances.get(character) ?? advanceOf(0)), 0),
    has: (character) => advances.has(character),
  };
}
