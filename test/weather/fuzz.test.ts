import { test } from 'vitest';
import { heldContent } from '../../src/formats/bytes/content.ts';
import { openNetCdf } from '../../src/formats/netcdf/read.ts';
import { fuzz, fuzzReader } from '../support/fuzz.ts';
import { join } from '../support/writers.ts';
import { fixture, netCdf } from './files.ts';
import { CSV, GRID, HYSPLIT, LAGRANTO, LAGRANTO_2 } from './samples.ts';

const points = { lon: ['obs', [1, 2, 3]], lat: ['obs', [1, 2, 3]], m: ['path', [1, 2]] };

test.each(
  Object.entries({
    'a.csv': join(CSV),
    'dates.csv': join('id;date;time;lon;lat;z\n"a";13/02/2024;06:00;1,5;2°N;1.200\na;14/02/2024;6:30 PM;2;3;4\n'),
    'a.lsl': join(LAGRANTO),
    'b.lsl': join(LAGRANTO_2),
    'a.tdump': join(HYSPLIT),
    'grid.nc': GRID,
    'ragged.nc': netCdf({ obs: 3, path: 2 }, { ...points, n: ['path', [2, 1], { sample_dimension: 'obs' }] }),
    'indexed.nc': netCdf({ obs: 3, path: 2 }, { ...points, n: ['obs', [0, 1, 0], { instance_dimension: 'path' }] }),
    ...Object.fromEntries(
      ['records.nc', 'cdf5.nc', 'contiguous.nc', 'deflated.nc', 'named-classic.nc', 'named-strings.nc'].map((name) => [
        name,
        fixture(name),
      ]),
    ),
  }),
)('%s', (name, sample) => fuzzReader(name, sample), 600_000);

test.each(['earliest.h5', 'latest.h5', 'groups.nc'])(
  'the structures of %s',
  (name) =>
    fuzz(name, fixture(name), async (bytes) => {
      const root = await openNetCdf(heldContent(name, bytes));
      const { variables } = (await root.groups[0]?.()) ?? root;
      for (const { name, shape, read } of variables.slice(-13)) {
        if (name !== 'lzf')
          await read({
            start: shape.map((length) => Math.max(0, length - 2)),
            count: shape.map((length) => Math.min(2, length)),
          });
      }
    }),
  600_000,
);
