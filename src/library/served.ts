// What `interlume view` and its page agree on. None of it is exported from the package.

/** An attribute of the page's root, which a static host does not add. */
export const SERVED_MARK = 'data-served';
/** A stream of events, each a `Served`. */
export const SESSION_ROUTE = 'session';
/** A file's absolute path follows. */
export const FILES_ROUTE = 'files/';

/** Paths are absolute, with forward slashes. */
export interface Served {
  readonly inputs: readonly string[];
  readonly set?: Readonly<Record<string, unknown>>;
  readonly field?: string;
  /** The working folder. */
  readonly folder: string;
  /** By path, when each data file last changed. */
  readonly stamps: Readonly<Record<string, number>>;
  /** Changes when the scene file does. */
  readonly revision: number;
}
