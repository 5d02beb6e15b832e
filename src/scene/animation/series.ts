import { fileError, InterlumeError, messageOf } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { ByteSource } from '../../formats/source.ts';
import { Refusal } from '../../formats/store.ts';
import { quote } from '../../formats/text.ts';
import { isUrl } from '../../formats/url-source.ts';
import type { OpenSource } from '../sources.ts';

/** A file for each time step. */
export interface Series {
  /** Rising. */
  readonly times: readonly number[];
  /** The same text for steps that have the same files. */
  keyOf(step: number): string;
  open(step: number): Promise<ByteSource>;
}

export interface SeriesSource extends ByteSource {
  readonly series?: Series;
}

/** In a URL, `%d0` is a byte. */
const NUMBER = /%(0\d)?d(?<!^https?:.*%d(?=[\da-fA-F]))/;
const COLLECTION = /\.(pvd|series)([?#].*)?$/i;

/** Opens series too. */
export function withSeries(open: OpenSource): OpenSource {
  return (location) => openWithSeries(open, location);
}

/** Opens a file; or a series, by a name with `%d` or `%04d` in it or by the file that lists it. */
export async function openWithSeries(open: OpenSource, location: string): Promise<SeriesSource> {
  // No URL has such a name itself.
  if (isUrl(location) && NUMBER.test(location)) return numberedFiles(open, location);
  let file: ByteSource;
  try {
    file = await open(location);
  } catch (error) {
    if (!(error instanceof InterlumeError) || !NUMBER.test(location)) throw error;
    return numberedFiles(open, location);
  }
  if (!COLLECTION.test(file.name) || file.folder || file.store) return file;
  return { ...file, series: await (await import('./collections.ts')).readCollection(file) };
}

/** A file's number is its time. The number may be in a folder's name. */
async function numberedFiles(open: OpenSource, pattern: string): Promise<SeriesSource> {
  const { index, 0: mark, 1: width = '0' } = NUMBER.exec(pattern) as RegExpExecArray;
  const [before, after] = [pattern.slice(0, index), pattern.slice(index + mark.length)];
  const written = (number: number): string => String(number).padStart(Number(width), '0');
  const openNumber = (number: number): Promise<ByteSource> => open(before + written(number) + after);
  const start = before.search(/[^/\\]*$/);
  const place = isUrl(pattern) ? undefined : await open(before.slice(0, start) || './').catch(() => undefined);
  const [prefix, suffix] = [before.slice(start), after.replace(/[/\\].*/s, '')].map((part) => part.normalize());
  const times = place?.folder
    ? (await place.folder.list())
        .map((entry) => entry.normalize())
        .filter((entry) => entry.startsWith(prefix) && entry.endsWith(suffix))
        .map((entry) => entry.slice(prefix.length, entry.length - suffix.length))
        .filter((digits) => /^\d+$/.test(digits) && written(Number(digits)) === digits)
        .map(Number)
        .sort((a, b) => a - b)
    : await numbersByTrial(pattern, openNumber);
  if (!times.length)
    throw fileError(pattern, `no such file, and none with a number such as ${written(1)} for ${quote(mark)}`);
  checkLimit(pattern, 'time steps', times.length, LIMITS.timeSteps);

  const first = await openNumber(times[0]);
  // The host may know the folder by a longer path.
  const folder = place?.folder ? `${place.name.replace(/[/\\]+$/, '')}/`.replace(/^\.\//, '') : before.slice(0, start);
  const name = folder + pattern.slice(start);
  const series = { times, keyOf: String, open: (step: number) => openNumber(times[step]) };
  return { name, size: 0, read: async () => new Uint8Array(), sibling: first.sibling, series };
}

/** Where nothing can be listed, numbers run from 0 or 1 with no gap, so that halving finds the last. */
async function numbersByTrial(pattern: string, open: (number: number) => Promise<unknown>): Promise<number[]> {
  const exists = (number: number): Promise<boolean> =>
    open(number).then(
      () => true,
      // A server that fails must not pass for the end of the series.
      (error) => (isAbsence(error) ? false : Promise.reject(error)),
    );
  const first = (await exists(0)) ? 0 : 1;
  if (first && !(await exists(first))) return [];
  let [last, absent] = [first, first + 1];
  for (; await exists(absent); [last, absent] = [absent, 2 * absent])
    checkLimit(pattern, 'time steps', absent, LIMITS.timeSteps);
  while (absent - last > 1) {
    const middle = (last + absent) >> 1;
    if (await exists(middle)) last = middle;
    else absent = middle;
  }
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

function isAbsence(error: unknown): boolean {
  return error instanceof Refusal ? error.status < 500 : messageOf(error).endsWith('no such file');
}
