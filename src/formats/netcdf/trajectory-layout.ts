import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { isCount, product } from '../bytes/numbers.ts';
import type { Input } from '../reader.ts';
import { quote } from '../text.ts';
import { chosenMember } from '../weather/member.ts';
import { groupRows, Names } from '../weather/order.ts';
import { type Group, textOf, type Variable } from './model.ts';
import { best, isMemberDimension, isNamed, timeScore } from './roles.ts';
import { readValues, type Selection, wholeSpan } from './values.ts';

/** How the points of one member lie in a file: in any of the ways of the CF conventions' appendix H.4. */
export interface Layout {
  readonly points: Selection;
  /** Of variables with a value for each trajectory. */
  readonly trajectories: Selection;
  readonly offsets: ArrayLike<number>;
  /** Where the trajectories' points are mixed: those of `points`, trajectory after trajectory. */
  readonly order?: Uint32Array;
  readonly members?: number;
  /** The variable that tells the trajectories apart, and so is no field. */
  readonly index?: Variable;
}

const ALONG_A_PATH = /^(n?obs(ervations?)?|n?times?|ntim|nt|t|n?steps?|n?points?)$/i;
const ACROSS_PATHS = /^n?(tra|part|parcel|drifter)/i;

export async function layoutOf(input: Input, group: Group, longitude: Variable): Promise<Layout> {
  const file = input.source.name;
  const all = longitude.dimensions.map((dimension) => wholeSpan(longitude, dimension));
  const ensemble = all.length > 1 ? all.find(({ dimension }) => isMemberDimension(group, dimension)) : undefined;
  const member = chosenMember(input, ensemble?.count ?? 1);
  const fixed = new Map(ensemble && [[ensemble.dimension, member]]);
  const spans = all.filter((span) => span !== ensemble);
  checkLimit(file, 'points', product(spans.map(({ count }) => count)), LIMITS.points);
  if (spans.some(({ count }) => count === 0)) throw fileError(file, 'has no points');
  const dimensions = spans.map(({ dimension }) => dimension);
  const along = spans[pathAxis(group, dimensions)];
  const across = spans.filter((span) => span !== along);
  const points = { spans: [...across, along], fixed };
  const common = { points, trajectories: { spans: across, fixed }, members: ensemble?.count };
  if (across.length === 0) return { ...common, ...(await raggedLayout(file, group, points)) };
  const length = product(across.map(({ count }) => count)) + 1;
  return { ...common, offsets: new Uint32Array(length).map((_, trajectory) => trajectory * along.count) };
}

/** Where all points lie along one dimension, a list has the length of each trajectory, or the trajectory of each point. */
async function raggedLayout(
  file: string,
  group: Group,
  points: Selection,
): Promise<Partial<Layout> & Pick<Layout, 'offsets'>> {
  const { spans, fixed } = points;
  const [along] = spans;
  const lists = [...group.variables, ...group.texts].filter(
    ({ dimensions }) => dimensions.filter((name) => !fixed.has(name)).length === 1,
  );
  const instances = (variable: Variable): Selection => ({
    spans: variable.dimensions.filter((name) => !fixed.has(name)).map((name) => wholeSpan(variable, name)),
    fixed,
  });
  const sizes = lists.find(
    (list) => textOf(list, 'sample_dimension') === along.dimension || /^row_?sizes?$/i.test(list.name),
  );
  if (sizes) {
    const lengths = await readValues(file, sizes, instances(sizes), Float64Array);
    return {
      index: sizes,
      trajectories: instances(sizes),
      offsets: offsetsOf(file, sizes.name, lengths, along.count),
    };
  }

  const index = best(
    lists.filter(({ dimensions }) => dimensions.includes(along.dimension)),
    indexScore,
  );
  if (!index) return { offsets: [0, along.count] };
  const ids = await readValues(file, index, points, Float64Array);
  const described = lists.find(({ dimensions }) => dimensions.includes(textOf(index, 'instance_dimension')));
  if (!described) return { index, ...groupById(ids) };
  const trajectories = instances(described);
  const [{ count }] = trajectories.spans;
  checkLimit(file, 'trajectories', count, LIMITS.points);
  const stray = ids.find((id) => !Number.isNaN(id) && !(isCount(id) && id < count));
  if (stray !== undefined) throw fileError(file, `${quote(index.name)} names trajectory ${stray}, of ${count}`);
  return { index, trajectories, ...groupRows(ids, count) };
}

/** Which of the dimensions runs along the trajectories. */
function pathAxis({ variables, texts }: Group, dimensions: readonly string[]): number {
  const lists = variables.filter((variable) => variable.dimensions.length === 1);
  const ids = [...lists, ...texts].find((variable) => textOf(variable, 'cf_role') === 'trajectory_id');
  const open = dimensions.map((name) => (name === ids?.dimensions[0] || ACROSS_PATHS.test(name) ? '' : name));
  const time = best(
    lists.filter((list) => open.includes(list.dimensions[0])),
    timeScore,
  );
  const guesses = [
    open.indexOf(time?.dimensions[0] ?? '/'),
    open.findIndex((name) => ALONG_A_PATH.test(name)),
    open.findLastIndex(Boolean),
  ];
  return guesses.find((axis) => axis >= 0) ?? dimensions.length - 1;
}

function indexScore(variable: Variable): number {
  if (textOf(variable, 'instance_dimension')) return 3;
  if (textOf(variable, 'cf_role') === 'trajectory_id') return 2;
  return isNamed(variable.name, 'id') && !variable.dimensions.includes(variable.name) ? 1 : 0;
}

function offsetsOf(file: string, name: string, lengths: Float64Array, points: number): Float64Array {
  const offsets = new Float64Array(lengths.length + 1);
  for (const [trajectory, length] of lengths.entries()) {
    offsets[trajectory + 1] = offsets[trajectory] + (length || 0);
    if (!isCount(length || 0) || offsets[trajectory + 1] > points) {
      throw fileError(file, `the lengths in ${quote(name)} do not fit its ${points} points`);
    }
  }
  return offsets;
}

function groupById(ids: Float64Array): Pick<Layout, 'order' | 'offsets'> {
  const names = new Names();
  return groupRows(
    ids.map((id) => (Number.isNaN(id) ? -1 : names.numberOf(id))),
    names.size,
  );
}
