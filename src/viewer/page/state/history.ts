import type { Description, Keys } from '../../description.ts';

export interface Moment {
  readonly description: Description;
  /** The view to return to. Only opening a scene sets it, since moving is no edit. */
  readonly camera?: Keys;
}

export interface History {
  readonly past: readonly Moment[];
  readonly present: Description;
  readonly future: readonly Moment[];
  /** Of the last edit. The next one joins it if it has the same, so that a drag is undone as one. */
  readonly gesture?: string;
}

const MOST_STEPS = 500;

export function recorded(history: History, next: Description, gesture?: string, camera?: Keys): History {
  const joins = gesture !== undefined && gesture === history.gesture;
  const past = joins ? history.past : [...history.past, { description: history.present, camera }].slice(-MOST_STEPS);
  return { past, present: next, future: [], gesture };
}

/** One step back or forth, with the view that belongs to it. `camera` is the present one. */
export function travelled(history: History, to: 'past' | 'future', camera?: Keys): [History, Keys | undefined] {
  const moment = history[to].at(-1);
  if (!moment) return [history, undefined];
  const [ahead, behind] = [history[to].slice(0, -1), history[to === 'past' ? 'future' : 'past']];
  const left = [...behind, { description: history.present, camera: moment.camera && (camera ?? {}) }];
  const [past, future] = to === 'past' ? [ahead, left] : [left, ahead];
  return [{ past, present: moment.description, future }, moment.camera];
}
