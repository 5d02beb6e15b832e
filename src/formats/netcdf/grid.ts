import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { GridReader } from '../format.ts';
import { checkSlab, checkTransform } from '../grid-reader.ts';
import { type Input, warnAbout } from '../reader.ts';
import { quote } from '../text.ts';
import { chosenMember } from '../weather/member.ts';
import { quantitiesOf } from './channels.ts';
import { type Axis, type GridVariables, timeAxisOf } from './grid-axes.ts';
import { placementOf } from './grid-placement.ts';
import type { Group } from './model.ts';
import { isMemberDimension } from './roles.ts';
import { clockOf } from './times.ts';
import { readWhole, type Selection } from './values.ts';

/** Which part of a grid's variables is one volume. */
export interface Steps {
  readonly count: number;
  readonly hours?: readonly number[];
  readonly facts: Readonly<Record<string, unknown>>;
  select(step: number, firstLevel: number, levels: number): Selection;
}

export async function stepsOf(input: Input, group: Group, grid: GridVariables): Promise<Steps> {
  const { x, y, z, variables } = grid;
  const time = timeAxisOf(group, grid);
  checkLimit(input.source.name, 'time steps', time?.length ?? 1, LIMITS.points);
  const others = new Map(
    variables.flatMap(({ dimensions, shape }) => dimensions.map((name, axis) => [name, shape[axis]] as const)),
  );
  for (const axis of [x, y, z, time]) if (axis) others.delete(axis.dimension);
  const [ensemble, members] = [...others].find(([name]) => isMemberDimension(group, name)) ?? [];
  const member = chosenMember(input, members ?? 1);
  for (const [name, length] of others) {
    if (name !== ensemble && length > 1)
      warnAbout(input, `only the first of ${length} entries along ${quote(name)} is read`);
  }
  const clock = time?.coordinate && clockOf(time.coordinate, await readWhole(input.source.name, time.coordinate), true);
  const whole = ({ dimension, length }: Axis): Selection['spans'][number] => ({ dimension, start: 0, count: length });
  return {
    count: time?.length ?? 1,
    hours: clock?.hours.every(Number.isFinite) ? Array.from(clock.hours) : undefined,
    facts: { timeSteps: time?.length, referenceTime: clock?.referenceTime, members },
    select: (step, start, count) => ({
      spans: [...(z ? [{ dimension: z.dimension, start, count }] : []), whole(y), whole(x)],
      fixed: new Map([
        ...(time ? [[time.dimension, step] as const] : []),
        ...(ensemble ? [[ensemble, member] as const] : []),
      ]),
    }),
  };
}

/** Each variable is a channel. `otherFields` are the file's variables on other axes. */
export async function openGrid(
  input: Input,
  group: Group,
  grid: GridVariables,
  otherFields: readonly string[],
): Promise<GridReader> {
  const file = input.source.name;
  const { layout, order, projected, isAtmosphere, facts } = await placementOf(input, grid);
  checkTransform(file, layout.worldFromIndex);
  const steps = await stepsOf(input, group, grid);
  const { quantities, winds } = quantitiesOf(file, grid.variables);
  const header = {
    ...layout,
    slope: 1,
    intercept: 0,
    type: 'float32' as const,
    volumes: steps.count * quantities.length,
    channels: quantities.map(({ name, unit }) => ({ name, unit, active: false })),
    hours: steps.hours,
    winds: winds && isAtmosphere ? { ...winds, projected } : undefined,
    otherFields,
    facts: { ...facts, ...steps.facts, otherFields: otherFields.length ? otherFields : undefined },
  };

  async function readSlab(first: number, count: number, volume = 0): Promise<Float32Array> {
    checkSlab(file, header, first, count, volume);
    const { read } = quantities[volume % quantities.length];
    const step = Math.floor(volume / quantities.length);
    if (!order) return read(steps.select(step, first, count));
    const area = layout.dims[0] * layout.dims[1];
    const slab = new Float32Array(count * area);
    for (let slice = 0; slice < count; slice++)
      slab.set(await read(steps.select(step, order[first + slice], 1)), slice * area);
    return slab;
  }
  return { kind: 'volume', header, readSlab };
}
