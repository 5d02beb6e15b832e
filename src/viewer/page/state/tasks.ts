import { endEngine, engine } from './engine.ts';
import { fail, task } from './status.ts';

// Work on the engine that the user waits for. It runs one task at a time, and each can be cancelled.

const CANCELLED = new Error('cancelled');
/** A computation that has not heeded a cancel by then is ended with its thread. */
const PATIENCE_MS = 1000;

let working: { cancelled: boolean } | undefined;
let turn: Promise<unknown> = Promise.resolve();
let tasks = 0;

/** Runs work after all earlier work, and tells whether it went well. `check` throws if it has been cancelled. */
export function attempt(title: string, work: (check: () => void) => Promise<void>): Promise<boolean> {
  const run = async (): Promise<boolean> => {
    const own = { cancelled: false };
    working = own;
    task.value = { title, number: ++tasks };
    try {
      await work(() => {
        if (own.cancelled) throw CANCELLED;
      });
      return true;
    } catch (error) {
      if (!own.cancelled) fail(error);
      return false;
    } finally {
      working = task.value = undefined;
    }
  };
  const result = turn.then(run);
  turn = result;
  return result;
}

/** `onEnded` hears if the engine had to be ended, and so has lost all that it had loaded. */
export function cancelTask(onEnded: () => unknown): void {
  const own = working;
  if (!own) return;
  own.cancelled = true;
  engine()
    .cancel()
    .catch(() => undefined);
  setTimeout(() => {
    if (working !== own) return;
    endEngine(CANCELLED);
    onEnded();
  }, PATIENCE_MS);
}
