// Apart from the rest, so that usage can be checked before anything is loaded.

const FRAME_NUMBER = /%%|%(0\d)?d/g;

export type VideoFormat = 'mp4' | 'webm';

/** `%d` or `%04d` stands for the frame, and `%%` for a percent sign. */
export function frameName(pattern: string, frame: number): string {
  return pattern.replace(FRAME_NUMBER, (mark, digits = '0') =>
    mark === '%%' ? '%' : String(frame).padStart(Number(digits), '0'),
  );
}

export function isNumbered(pattern: string): boolean {
  return frameName(pattern, 0) !== frameName(pattern, 1);
}

export function videoFormatOf(name: string): VideoFormat | undefined {
  return /\.(mp4|webm)$/i.exec(name)?.[1].toLowerCase() as VideoFormat | undefined;
}
