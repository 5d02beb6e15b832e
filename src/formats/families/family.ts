import type { Reader } from '../reader.ts';

/** The start of a file, with gzip seen through. */
export interface Head {
  readonly bytes: Uint8Array;
  readonly text: string;
  /** The whole file's size, unless it is compressed. */
  readonly size?: number;
}

export interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Those of the extensions whose files may have no signature, so that the name has to do. */
  readonly unsigned?: readonly string[];
  matches(head: Head): boolean;
  load(): Promise<Reader>;
}

export function textMatches(signature: RegExp): Format['matches'] {
  return ({ text }) => signature.test(text);
}
