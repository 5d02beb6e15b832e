const MOST_READS = 16;
const BYTES_UNDER_WAY = 128 * 2 ** 20;

/** How many chunks of this size may be under way at once. */
export function concurrencyFor(chunkBytes: number): number {
  return Math.max(1, Math.min(MOST_READS, Math.floor(BYTES_UNDER_WAY / chunkBytes)));
}

/** Works on several items at once without listing them first. After a failure, it waits for the work that has begun. */
export async function inParallel<Item>(
  items: Generator<Item>,
  concurrency: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  // A loop that throws closes the generator, which ends the other loops.
  const loops = Array.from({ length: concurrency }, async () => {
    for (const item of items) await work(item);
  });
  for (const outcome of await Promise.allSettled(loops)) if (outcome.status === 'rejected') throw outcome.reason;
}
