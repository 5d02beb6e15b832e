import { useEffect, useRef, useState } from 'preact/hooks';

/**
 * The engine's latest answer. One question is under way at a time, and of those that come meanwhile only the last is
 * asked. A fault is given in the answer's place, as the scene may have changed under the question.
 */
export function useAnswer<Answer>(
  ask: () => Promise<Answer> | undefined,
  inputs: readonly unknown[],
): [Answer | undefined, Error?] {
  const [outcome, setOutcome] = useState<[Answer | undefined, Error?]>([undefined]);
  const line = useRef<{ next?: typeof ask; isBusy?: boolean }>({}).current;
  useEffect(() => {
    line.next = ask;
    if (line.isBusy) return;
    line.isBusy = true;
    (async () => {
      for (let next: typeof ask | undefined = line.next; next; next = line.next) {
        line.next = undefined;
        try {
          setOutcome([await next()]);
        } catch (error) {
          setOutcome([undefined, error as Error]);
        }
      }
      line.isBusy = false;
    })();
  }, [...inputs]);
  return outcome;
}
