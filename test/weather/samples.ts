import { ramp } from '../support/writers.ts';
import { netCdf } from './files.ts';

export const CSV = `id,time,lon,lat,pressure,q
1,0,170.5,40.25,1000.5,0.5
1,6,-175,41,850,0.25
1,12,-160,42.5,500,0.125
2,0,10,-20,900,1
2,6,11,-21,800,2
`;

export const LAGRANTO = `Reference date 20120119_0900 / Time range      90 min

  time      lon     lat     p        PV
---------------------------------------

   0.00     6.00   46.00   925     0.500
   0.45  -999.00 -999.00  -999  -999.990
   1.30     8.00   48.00   700  ********

   0.00  -170.00   10.00   500     1.000
   0.45  -179.00   11.00   400-12345.678
   1.30   175.00   12.00   300   3.0E-02
`;

export const LAGRANTO_2 = `LAGRANTO output version:                2
Reference time: 2021-11-02 00:00 UTC
N pole longitude:       -170.0
N pole latitude:        43.00
Number of trajectories:                2
Number of times:                3

   time       lon      lat     z     hsurf
------------------------------------------
Sankt Gallen
msl
   1.30     6.000   46.000 11000   433
   1.20     6.100   46.100     0   552
   1.10     6.100   46.100  -999  -999
2nd site
agl
   1.30     7.000   47.000   100     0
   1.20     7.100   47.100   200     0
   1.10     7.200   47.200   300     0
`;

export const HYSPLIT = `     1     1
    GDAS    99    12    29     0     0
     2 FORWARD  OMEGA
    99    12    31    23   30.000  -95.000   300.0
    99    12    31    23   40.000  -85.000   500.0
     2 PRESSURE THETA
     1     1    99    12    31    23     0     0     0.0   30.000  -95.000    300.0    975.0    300.0
     2     1    99    12    31    23     0     0     0.0   40.000  -85.000    500.0    950.0    310.0
     1     1     0     1     1     0    30     0     1.5   31.000  -94.000    400.0    960.0    301.0
     2     1     0     1     1     0    30     0     1.5   41.000  -84.000    600.0    940.0    311.0
`;

export const GRID_SIZES = { time: 2, level: 3, lat: 2, lon: 3 };
export const GRID_AXES = 'time level lat lon';
export const GRID_VARIABLES = {
  time: ['time', [1_000_000, 1_000_006], { units: 'hours since 1900-01-01' }],
  level: ['level', [200, 850, 1000], { units: 'millibars' }],
  lat: ['lat', [50, 40], { units: 'degrees_north' }],
  lon: ['lon', [350, 0, 10], { units: 'degrees_east' }],
  u: [GRID_AXES, ramp(36), { type: 'short', scale_factor: 0.5, add_offset: 3, _FillValue: 1, units: 'm s**-1' }],
  v: [GRID_AXES, Array(36).fill(4), { units: 'm s**-1' }],
  w: [GRID_AXES, Array(36).fill(0.1), { units: 'Pa s**-1' }],
  sp: ['time lat lon', ramp(12), { units: 'Pa' }],
};
export const GRID = netCdf(GRID_SIZES, GRID_VARIABLES);
