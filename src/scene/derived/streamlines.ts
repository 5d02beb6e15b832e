import { pressureFromZ } from '../../data/atmosphere.ts';
import type { Lines } from '../../data/geometry.ts';
import { gridBounds } from '../../data/grid.ts';
import { streamlinesOf } from '../../derive/flow/lines.ts';
import { remember } from '../../derive/remember.ts';
import { pointField } from '../../derive/surfaces/meshes.ts';
import { diagonal } from '../../math/box.ts';
import { geometryBounds } from '../scene.ts';
import { chosenQuantity, inputsOf, painted } from './quantity.ts';
import type { Drawing, Request } from './request.ts';
import { seedingOf, speedProbe } from './seeds.ts';
import { neededVectors, type Vectors } from './vectors.ts';

export async function streamlines(request: Request<'streamlines'>): Promise<Drawing> {
  const { key, keys } = request;
  const vectors = await neededVectors(request);
  const { data } = vectors;
  const { direction, minSpeed, tolerance, colorBy = 'speed' } = keys;
  const length = keys.length ?? diagonal(data.kind === 'cells' ? geometryBounds(data) : gridBounds(data));
  const options = { direction, length, minSpeed, tolerance };
  const paint = isOwnField(colorBy, vectors, 'distance')
    ? undefined
    : await chosenQuantity(request, 'colorBy', colorBy);
  const seeding = await seedingOf(request, keys.seeds, data);
  const inputs = [...vectors.inputs, ...seeding.inputs, ...inputsOf(paint)];
  const derived = await remember(inputs, ['streamlines', keys.seeds, options], async () => {
    const flow = vectors.flow();
    const { points, notes } = await seeding.place(speedProbe(flow, 0, minSpeed));
    return { notes, parts: [await painted(inAir(streamlinesOf(key, flow, points, options), vectors), paint)] };
  });
  // Here `time` chose a step of the data. A lines layer would take it for a place along the lines.
  return { ...derived, caption: 'streamlines', looks: [{ field: paint?.name ?? String(colorBy), time: undefined }] };
}

/** Whether the lines have that field by themselves. */
export function isOwnField(choice: unknown, { air }: Vectors, parameter: string): boolean {
  return choice === 'speed' || choice === parameter || (choice === 'pressure' && Boolean(air));
}

/** Gives the speed its unit, and lines through a weather grid their `pressure`. */
export function inAir(lines: Lines, { data, air, unit }: Vectors): Lines {
  const [speed, ...others] = lines.fields;
  const fields = [{ ...speed, unit }, ...others];
  if (!air) return { ...lines, fields };
  const zScale = air.projected?.zScale ?? 1;
  const pressures = speed.values.map((_, point) => pressureFromZ(lines.positions[3 * point + 2] / zScale));
  return { ...lines, geographic: data.geographic, fields: [...fields, pointField('pressure', pressures, 'hPa')] };
}
