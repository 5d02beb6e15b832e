import { titleRowOf } from '../csv/titles.ts';
import { type Format, textMatches } from './family.ts';

/** Trajectories, and the grids of the atmosphere. */
export const WEATHER: readonly Format[] = [
  {
    name: 'NetCDF',
    extensions: ['nc', 'nc4', 'cdf', 'netcdf'],
    matches: ({ bytes }) => /^(CDF[^\t -~]|\x89HDF\r\n)/.test(String.fromCharCode(...bytes.subarray(0, 6))),
    load: async () => (await import('../netcdf/read.ts')).readNetCdf,
  },
  {
    name: 'LAGRANTO',
    extensions: ['lsl'],
    unsigned: ['lsl'],
    matches: textMatches(/^\s*(Reference\s+date\s+\d|LAGRANTO\s+output)/i),
    load: async () => (await import('../lagranto.ts')).readLagranto,
  },
  {
    name: 'HYSPLIT',
    extensions: ['tdump'],
    // The count of meteorological grids, and the first of them: a model's name and five numbers.
    matches: textMatches(/^\s*\d+([ \t]+\d+)?[ \t]*[\r\n]\s*[a-z]\S*([ \t]+\d+){5}[ \t]*[\r\n]/i),
    load: async () => (await import('../hysplit.ts')).readHysplit,
  },
  {
    name: 'trajectory CSV',
    extensions: ['csv', 'tsv'],
    unsigned: ['csv', 'tsv'],
    matches: ({ text }) => titleRowOf(text) !== undefined,
    load: async () => (await import('../csv/read.ts')).readCsv,
  },
];
