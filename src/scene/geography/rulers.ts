import { longitudeNear, type PressureAxis, pressureFromZ, zFromPressure } from '../../data/atmosphere.ts';
import { roundTicks } from '../overlay/numbers.ts';
import type { Ruler, Tick } from '../overlay/overlay.ts';
import type { GeographyKeys } from '../schema/figure.ts';
import type { Setting } from './setting.ts';

const ALOFT = [50, 20, 10, 5, 2, 1, 0.1, 0.01, 0.001, 0.0001];
/** The levels of weather charts in hPa, and fewer of them for a shorter axis. */
const LEVELS = [
  [1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, ...ALOFT.slice(1)],
  [1000, 850, 700, 500, 400, 300, 200, 150, 100, 70, 50, 30, ...ALOFT.slice(1)],
  [1000, 700, 500, 300, 200, 100, ...ALOFT],
  [1000, 500, 200, 100, ...ALOFT],
  [1000, 100, 10, 1, 0.1, 0.01, 0.001, 0.0001],
];
/** An axis that ends below this pressure has too few of those levels, and is numbered evenly. */
const SHALLOW = 700;
const STRIDES = [1, 2, 3, 4, 6, 12, 30, 90, 360];

/** The z of the first round pressure at or above `z`. */
export function levelAbove(z: number, axis: PressureAxis): number {
  const pressure = pressureFromZ(z, axis) * (1 + 1e-6);
  const level = pressure > SHALLOW ? 50 * Math.floor(Math.min(pressure, axis.bottom - 1) / 50) : undefined;
  const found = level ?? LEVELS[1].find((other) => other <= pressure);
  return found ? zFromPressure(found, axis) : z;
}

/** The labels of the graticule and the pressure axis, as far as the keys ask for them. */
export function geographicRulers({ graticule, pressureAxis }: GeographyKeys, setting: Setting): Ruler[] {
  const flat: Ruler[] = [
    { axis: 0, choices: thinnings(setting.longitudes, (x) => degrees(longitudeNear(x, 0), 'W', 'E')) },
    { axis: 1, choices: thinnings(setting.latitudes, (y) => degrees(y, 'S', 'N')) },
  ];
  return [...(pressureAxis ? [pressureRuler(setting)] : []), ...(graticule ? flat : [])];
}

export function pressureRuler({ axis, box }: Pick<Setting, 'axis' | 'box'>): Ruler {
  const most = pressureFromZ(box.min[2], axis) * (1 + 1e-9);
  const least = pressureFromZ(box.max[2], axis) * (1 - 1e-9);
  const even = [8, 4, 2].map((count) => roundTicks([least, most], count).map(({ value }) => value));
  const choices = (least > SHALLOW - 1 ? even : LEVELS).map((levels) =>
    levels
      .filter((level) => level >= least && level <= most)
      .map((level) => ({ value: zFromPressure(level, axis), label: String(level) })),
  );
  return { axis: 2, title: 'Pressure (hPa)', choices };
}

/** Every line, every second, and so on, counted from 0°. */
function thinnings(values: readonly number[], labelOf: (value: number) => string): Tick[][] {
  const step = values.length > 1 ? values[1] - values[0] : Infinity;
  return STRIDES.map((stride) =>
    values
      .filter((value) => Math.round(value / step) % stride === 0)
      .map((value) => ({ value, label: labelOf(value) })),
  );
}

function degrees(value: number, negative: string, positive: string): string {
  const size = Number(Math.abs(value).toFixed(6));
  return `${size}°${size % 180 === 0 ? '' : value < 0 ? negative : positive}`;
}
