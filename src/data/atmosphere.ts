// Where the atmosphere lies in world space: x is longitude, y is latitude, and z rises with the log of pressure.

/** World z is 0 at the pressure `bottom`, and `height` at the pressure `top`. Pressures are in hPa. */
export interface PressureAxis {
  readonly bottom: number;
  readonly top: number;
  readonly height: number;
}

/** Files are placed with this. */
export const DEFAULT_PRESSURE_AXIS: PressureAxis = { bottom: 1050, top: 20, height: 36 };

/** Of weather on projected axes, which keeps its x and y. */
export interface Projection {
  /** In a unit of x and y, where the file names one. */
  readonly metres?: number;
  /** World z over that of `zFromPressure`. */
  readonly zScale: number;
}

/** What `info` says of the vertical where levels are neither pressures nor heights. */
export const MODEL_LEVELS = 'numbered levels';

export const METRES_PER_DEGREE = (6_371_000 * Math.PI) / 180;

export function zFromPressure(pressure: number, { bottom, top, height } = DEFAULT_PRESSURE_AXIS): number {
  return (height * Math.log(bottom / pressure)) / Math.log(bottom / top);
}

export function pressureFromZ(z: number, { bottom, top, height } = DEFAULT_PRESSURE_AXIS): number {
  return bottom * (top / bottom) ** (z / height);
}

/** A layer of the standard atmosphere: metres, kelvin and hPa at its base, and the kelvin that it gains in a metre. */
interface Stratum {
  readonly height: number;
  readonly temperature: number;
  readonly pressure: number;
  readonly lapse: number;
}

/** Gravity over the gas constant of dry air, in kelvin per metre. */
const HYDROSTATIC = 9.80665 / 287.05287;

/** The ICAO standard atmosphere. Its lowest and highest layers go on without end. */
const STRATA: Stratum[] = [{ height: 0, temperature: 288.15, pressure: 1013.25, lapse: -0.0065 }];
for (const [height, lapse] of [
  [11_000, 0],
  [20_000, 0.001],
  [32_000, 0.0028],
  [47_000, 0],
  [51_000, -0.0028],
  [71_000, -0.002],
  [84_852, 0],
]) {
  const below = STRATA[STRATA.length - 1];
  const temperature = below.temperature + below.lapse * (height - below.height);
  STRATA.push({ height, temperature, pressure: pressureFromHeight(height), lapse });
}

/** In hPa, at metres above the sea, by the standard atmosphere. */
export function pressureFromHeight(metres: number): number {
  let layer = 0;
  while (layer + 1 < STRATA.length && metres >= STRATA[layer + 1].height) layer++;
  const { height, temperature, pressure, lapse } = STRATA[layer];
  const rise = (metres - height) / temperature;
  return pressure * (lapse === 0 ? Math.exp(-HYDROSTATIC * rise) : (1 + lapse * rise) ** (-HYDROSTATIC / lapse));
}

/** The inverse of `pressureFromHeight`. */
export function heightFromPressure(hectopascals: number): number {
  let layer = 0;
  while (layer + 1 < STRATA.length && hectopascals <= STRATA[layer + 1].pressure) layer++;
  const { height, temperature, pressure, lapse } = STRATA[layer];
  const ratio = hectopascals / pressure;
  const rise = lapse === 0 ? -Math.log(ratio) / HYDROSTATIC : (ratio ** (-lapse / HYDROSTATIC) - 1) / lapse;
  return height + temperature * rise;
}

/** The longitude that names the same meridian and lies within 180° of `near`. */
export function longitudeNear(longitude: number, near: number): number {
  return longitude - 360 * Math.round((longitude - near) / 360);
}
