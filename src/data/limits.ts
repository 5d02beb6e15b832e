import { InterlumeError } from './errors.ts';

/** The most that Interlume takes in. `docs/limits.md` states the same figures. */
export const LIMITS = {
  /** Bytes of one array or one file that is held whole, after decompression. */
  bytes: 2 ** 31 - 1,
  /** Bytes of a header made of text. */
  headerBytes: 64 * 2 ** 20,
  points: 100_000_000,
  triangles: 200_000_000,
  /** Depth of nested elements in XML and JSON. */
  nesting: 64,
} as const;

/** Call before allocating. `subject` is the file or key, and `what` a plural noun. */
export function checkLimit(subject: string, what: string, count: number, limit: number): void {
  if (count <= limit) return;
  const [found, allowed] = [count, limit].map((value) => value.toLocaleString('en'));
  throw new InterlumeError('limit', `${subject}: ${found} ${what} are more than the limit of ${allowed}`);
}
