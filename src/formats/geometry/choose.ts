import { fileError } from '../../data/errors.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';

type Kind = NonNullable<Input['kind']>;

const NOUNS: Readonly<Record<Kind, string>> = { cells: 'solid cell', mesh: 'face', lines: 'line' };

/** How many cells a file has that each kind of layer draws, and how many are single points. */
export type Census = Record<Kind | 'vertices', number>;

/** What is drawn of a file: its points only if it has nothing else. Whatever else it holds is told. */
export function chooseKind(input: Input, points: number, census: Census): keyof Census {
  const present = (Object.keys(NOUNS) as Kind[]).filter((kind) => census[kind] > 0);
  const chosen = present.find((kind) => kind === input.kind) ?? present.at(0);
  if (!chosen) {
    if (points === 0) throw fileError(input.source.name, 'has no points');
    // A file that is cut before its cells looks the same.
    if (census.vertices === 0) warnAbout(input, `has no faces or lines, only ${counted(points, 'point')}`);
    return 'vertices';
  }
  for (const kind of present) {
    if (kind !== chosen)
      warnAbout(input, `left out ${counted(census[kind], NOUNS[kind])}, which a ${kind} layer would draw`);
  }
  const { vertices } = census;
  if (vertices > 0)
    warnAbout(
      input,
      `left out ${counted(vertices, 'vertex cell')}, since points are drawn only where there is nothing else`,
    );
  return chosen;
}
