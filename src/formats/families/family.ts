import type { Reader } from '../reader.ts';

/** The start of a file, with gzip seen through. */
export interface Head {
  readonly bytes: Uint8Array;
  readonly text: string;
  /** The whole file's size, unless it is compressed. */
  readonly size?: number;
}

/** One row of the registry. It imports no reader until `load`, so that telling a format stays cheap. */
export interface Format {
  /** As messages show it. */
  readonly name: string;
  /** In lower case, the usual one first. */
  readonly extensions: readonly string[];
  /** Those of the extensions whose files may have no signature, so that the name has to do. */
  readonly unsigned?: readonly string[];
  /** Tests the signature, where the format has one. */
  matches?(head: Head): boolean;
  load(): Promise<Reader>;
}

export function textMatches(signature: RegExp): (head: Head) => boolean {
  return ({ text }) => signature.test(text);
}
