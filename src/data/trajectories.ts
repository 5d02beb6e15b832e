/**
 * What lines know of themselves if they are paths of air or water. As far as the file has them, their points have the
 * fields `time` (hours from the reference time), `pressure` (hPa) and `height` (metres).
 */
export interface Trajectories {
  /** Trajectories in the file. A missing point breaks one into several lines. */
  readonly count: number;
  /** For each line, the trajectory that it is a part of. */
  readonly ofLine: Uint32Array;
}
