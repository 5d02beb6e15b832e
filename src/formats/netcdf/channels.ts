import type { Winds } from '../../data/winds.ts';
import { textOf, type Variable } from './model.ts';
import { standardName } from './roles.ts';
import { readValues, type Selection, unitOf } from './values.ts';

/** A variable of a grid, or something that follows from its variables. */
export interface Quantity {
  readonly name: string;
  readonly unit?: string;
  read(selection: Selection): Promise<Float32Array>;
}

/** Standard names, and then the names and long names that models and converters of GRIB give. */
const SIGNS = {
  east: [/^((grid_)?eastward_wind|x_wind)$/, /^(ua?|uwnd|u_?grd.*|u_?wind|u10|10u|u.component.of.wind.*|zonal wind)$/i],
  north: [
    /^((grid_)?northward_wind|y_wind)$/,
    /^(va?|vwnd|v_?grd.*|v_?wind|v10|10v|v.component.of.wind.*|meridional wind)$/i,
  ],
  vertical: [
    /^(lagrangian_tendency_of_air_pressure|upward_air_velocity)$/,
    /^(wa?|wap|omega|v_?vel.*|dzdt.*|(pressure )?vertical.velocity.*)$/i,
  ],
};
const PER_SECOND = /(\/ ?s(ec(ond)?)?|[ .*_]?(s|sec|second) ?(\*\*|\^)?-1|[ _]per[ _]second)$/;
const SPEEDS: Readonly<Record<string, number>> = {
  'm/s': 1,
  'cm/s': 0.01,
  'km/h': 1 / 3.6,
  knot: 1852 / 3600,
  kt: 1852 / 3600,
};
const OMEGAS: Readonly<Record<string, number>> = {
  'pa/s': 1,
  'hpa/s': 100,
  'mb/s': 100,
  'hpa/h': 1 / 36,
  'hpa/day': 1 / 864,
};

/** The variables in the file's order, and after them the wind's speed, and any wind whose unit had to be changed. */
export function quantitiesOf(file: string, variables: readonly Variable[]): { quantities: Quantity[]; winds?: Winds } {
  const quantities = variables.map(
    (variable): Quantity => ({
      name: variable.name,
      unit: unitOf(variable),
      read: (selection) => readValues(file, variable, selection, Float32Array),
    }),
  );
  const [east, north, vertical] = [SIGNS.east, SIGNS.north, SIGNS.vertical].map((signs) => windAmong(variables, signs));
  const scaleOf = (channel: number, scales: typeof SPEEDS): number | undefined => {
    const unit = plainUnit(quantities[channel]?.unit ?? Object.keys(scales)[0]);
    return channel >= 0 && Object.hasOwn(scales, unit) ? scales[unit] : undefined;
  };
  const converted = (channel: number, scale: number, unit: string): number => {
    if (scale === 1) return channel;
    const { name, read } = quantities[channel];
    const scaled: Quantity['read'] = async (selection) => (await read(selection)).map((value) => value * scale);
    quantities.push({ name: `${name}_si`, unit, read: scaled });
    return quantities.length - 1;
  };

  const [eastScale, northScale] = [scaleOf(east, SPEEDS), scaleOf(north, SPEEDS)];
  if (!eastScale || !northScale) return { quantities };
  const level = { east: converted(east, eastScale, 'm/s'), north: converted(north, northScale, 'm/s') };
  // Without a unit, only the name can tell omega from w, and ECMWF calls omega w.
  const isKnown = quantities[vertical]?.unit !== undefined || /^(omega|wap)$/i.test(quantities[vertical]?.name ?? '');
  const [omega, w] = [OMEGAS, SPEEDS].map((scales) => (isKnown ? scaleOf(vertical, scales) : undefined));
  let upward: Winds['vertical'];
  if (omega) upward = { channel: converted(vertical, omega, 'Pa/s'), kind: 'omega' };
  else if (w) upward = { channel: converted(vertical, w, 'm/s'), kind: 'w' };
  if (!variables.some(({ name }) => name === 'wind_speed'))
    quantities.push(speedOf(quantities[level.east], quantities[level.north]));
  return { quantities, winds: { ...level, vertical: upward } };
}

/** The place of one component of the wind, or −1. */
function windAmong(variables: readonly Variable[], [standard, named]: readonly RegExp[]): number {
  const sure = variables.findIndex((variable) => standard.test(standardName(variable)));
  if (sure >= 0) return sure;
  return variables.findIndex((variable) => named.test(variable.name) || named.test(textOf(variable, 'long_name')));
}

function plainUnit(unit: string): string {
  return unit
    .slice(0, 40)
    .toLowerCase()
    .replace(PER_SECOND, '/s')
    .replace(/^met(er|re)s?/, 'm')
    .replace(/^pascals?/, 'pa')
    .replace(/^(knot|kt)s$/, '$1')
    .replace(/ h-1$/, '/h');
}

function speedOf(east: Quantity, north: Quantity): Quantity {
  return {
    name: 'wind_speed',
    unit: 'm/s',
    async read(selection) {
      const [u, v] = [await east.read(selection), await north.read(selection)];
      for (let at = 0; at < u.length; at++) u[at] = Math.sqrt(u[at] * u[at] + v[at] * v[at]);
      return u;
    },
  };
}
