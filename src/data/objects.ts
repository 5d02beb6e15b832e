import type { Vec3 } from '../math/vec3.ts';

/** What a file or a colour table says of one object of a segmentation. */
export interface ObjectInfo {
  readonly id: number;
  readonly name?: string;
  /** Red, green and blue from 0 to 1. */
  readonly color?: Vec3;
  /** Which volume of the file holds it, where objects overlap and so lie in several. */
  readonly volume?: number;
}
