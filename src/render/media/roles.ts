import type { Range } from '../../data/arrays.ts';
import type { Look, VolumeLayer } from '../../scene/scene.ts';
import { EVERYTHING, rangesOf, rangesOfIds } from './visibility.ts';

/**
 * A volume takes part in up to two passes. As `matter`, the compositor integrates its objects that are rendered
 * directly. As `surfaces`, a pass of the fill turns all other modes into fragments. `picks` is that pass for picking,
 * in which every object gives fragments.
 */
export type Role = 'matter' | 'surfaces' | 'picks';

/** What a volume draws in one role. */
export interface Part {
  readonly role: Role;
  /** The looks of all other ids are among them in order, or not at all. */
  readonly looks: readonly Look[];
  /** The real values, and the ids, that cannot be skipped. */
  readonly values: readonly Range[];
  readonly ids: readonly Range[];
}

/** Undefined where the volume has nothing to draw in that role. */
export function partOf(layer: VolumeLayer, role: Role): Part | undefined {
  const { labels } = layer;
  const listed = [...(labels?.objects.values() ?? [])].filter((look) => look !== undefined);
  const all = labels ? [...listed, ...labels.others] : [layer];
  const direct = (look: Look): boolean => look.mode === 'dvr' && (labels?.combine ?? 'over') === 'over';
  const own = all.filter((look) => role === 'picks' || direct(look) === (role === 'matter'));
  if (!own.length) return undefined;

  // Any visible object ends a run, so where runs count, the pass must meet them all.
  const runsCount = role !== 'matter' && own.some(({ mode }) => mode !== 'iso' && mode !== 'surface');
  const looks = runsCount ? all : own;
  const values = labels && runsCount ? EVERYTHING : looks.flatMap(rangesOf);
  const drawn = new Set<Look | undefined>(looks);
  const othersDrawn = drawn.has(labels?.others[0]);
  const exceptions = [...(labels?.objects ?? [])].filter(([, look]) => drawn.has(look) !== othersDrawn);
  const ids = rangesOfIds(
    exceptions.map(([id]) => id),
    othersDrawn,
  );
  return { role, looks, values, ids };
}
