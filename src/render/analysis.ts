import type { Film } from './composite/develop.ts';
import type { Stage, Stopwatch } from './stopwatch.ts';
export interface Analysis {
  stages: Record<Stage, number>;
}
export function analysisOf(_film: Film, watch: Stopwatch): Analysis {
  return { stages: watch.stages };
}
